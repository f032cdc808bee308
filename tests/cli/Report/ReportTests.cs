using System.Text.RegularExpressions;
using LeoHybrid.Cli;
using LeoHybrid.Hil;
using LeoHybrid.Reference;
using LeoHybrid.Vectors;

namespace LeoHybrid.Tests.Cli.Report;

public sealed class ReportTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ItHasEveryPartLoadsNothingAndIsTheSameEachTime()
    {
        string page = Run(Designs.AsArguments(Designs.SmallSettings));
        Assert.Equal(
            [
                "Pass: link and protocol only", "Beams and rates", "Where the power goes", "Amplifier operating points", "Phase shifters",
                "Fixed-point error and saturation", "Coverage", "Board run",
            ],
            Regex.Matches(page, "<h2>(.*?)</h2>").Select(match => match.Groups[1].Value));
        Assert.Contains(Units.Prefixed(Design.Load(_folder["out/design.json"]).Metrics.EnergyEfficiency, "bit/J"), page);
        Assert.Contains(VectorSet.HashOf(_folder["out/design.json"]), page);
        Assert.DoesNotMatch(@"(src|href)=""(?!data:)|<script|<link|@import|url\((?!#)", page);
        Assert.Equal(page, Run(Designs.AsArguments(Designs.SmallSettings)));
    }

    [Fact]
    public void ANameStaysText()
    {
        _folder.Write("terminals.csv", "name,space_angle_x,space_angle_y\n\"</title><script>alert(\"\"a\"\")</script>&\",0.2,0\nTromsø,-0.3,0.1\n");
        string scenario =
            _folder.Write("s.toml", "[array]\nelements_x = 4\nelements_y = 2\n[terminals]\nfile = \"terminals.csv\"\n[precoder]\nrf_chains = 2\n");
        string page = Run(scenario);
        Assert.DoesNotContain("<script", page);
        Assert.Contains("<td>0 &lt;/title&gt;&lt;script&gt;alert(&quot;a&quot;)&lt;/script&gt;&amp;</td>", page);
        Assert.Contains("Tromsø", System.Net.WebUtility.HtmlDecode(page));
    }

    [Theory]
    [InlineData("array.elements_x=1", "array.elements_y=1", "precoder.rf_chains=1", "terminals.count=1")]
    [InlineData("array.elements_x=1", "array.elements_y=7", "precoder.high_ratio=0", "fixed_point.output.fraction=30")]
    [InlineData(Designs.Partial, "precoder.high_ratio=1", "amplifier.beta3=[0.0, 0.0]", "amplifier.limit_output=false")]
    public void AnOddDesignGivesOnlyRealNumbers(params string[] settings) =>
        Assert.DoesNotMatch("NaN|Infinity|∞", Regex.Replace(Run(Designs.AsArguments([.. Designs.SmallSettings, .. settings])), "base64,[^\"]*", ""));

    [Fact]
    public void ABoardThatFailsGetsAReportThatSaysSo()
    {
        // With nothing on the path, the simulator cannot start.
        Tool.RunProcess(["run", "--out", "out", "--board", "icarus", .. Designs.AsArguments(Designs.SmallSettings)],
            _folder.Path, new() { ["PATH"] = _folder.Path })
            .Expect(3);
        string page = File.ReadAllText(_folder["out/report.html"]);
        Assert.Contains("<div class=\"verdict fail\"><h2>Board fault: the run says nothing of the arithmetic</h2>", page);
        Assert.DoesNotContain("Bit-exact", page);
    }

    [Fact]
    public void AWrongWordIsAFail()
    {
        var design = QuantizedDesign.From(Designs.Small());
        WrittenSet written = SetWriter.Write(design, _folder["set"], new VectorSetOptions { Samples = 4 }, TestContext.Current.CancellationToken);
        var mismatch = new Mismatch("design", 2, new WrongWord("output", 5, "antenna 5", "00", "01")) { Origin = "" };
        var board = new BoardReport(BoardFile.Choose("builtin", null), BoardTask.Run) { Cases = [new CaseTally("design") { Mismatch = mismatch }] };
        board.Add(mismatch);
        string page = new ReportPage(design).Text(written, board);
        Assert.Contains("<h2>Fail: the board gave a wrong word</h2>", page);
        Assert.Contains("<li>case &#39;design&#39;, sample 2, antenna 5", page);
    }

    [Theory]
    [InlineData(4, 2)]
    [InlineData(2, 5)]
    public void TheBeamMapIsTheStrongestStreamInEachDirection(int x, int y)
    {
        var analysis = new DesignAnalysis(Designs.Small($"array.elements_x={x}", $"array.elements_y={y}"));
        (double[] xs, double[] ys) = ([-0.9, -0.3, 0.1, 0.45, 1], [-0.6, 0, 0.7]);
        Assert.Equal(
            xs.SelectMany(along => ys.Select(across => analysis.Eirp(along, across).Max())),
            BeamMap.Strongest(analysis, xs, ys),
            (expected, actual) => Math.Abs(expected - actual) <= 1e-9 * expected);
    }

    [Fact]
    public void EachShifterIsDrawnAtItsAntennaWithItsPhaseAndResolution()
    {
        Design design = Designs.Small();
        byte[][] tiles =
            [.. Regex.Matches(ShifterFigure.Of(design).ToString(), "alt=\"Chain[^>]*base64,([^\"]*)").Select(match => Convert.FromBase64String(match.Groups[1].Value))];
        Assert.Equal(2, tiles.Length);
        foreach ((int chain, byte[] tile) in tiles.Index())
        {
            for (int antenna = 0; antenna < 8; antenna++)
            {
                // Rows of a BMP run upwards. The first 32 colours are the hues of high resolution.
                int colour = tile[BitConverter.ToInt32(tile, 10) + (4 * (antenna % 2)) + (antenna / 2)];
                int bits = colour < 32 ? 4 : 2;
                Assert.Equal((design.PhaseBits(antenna, chain), design.PhaseCode(antenna, chain)), (bits, (colour % 32) >> (5 - bits)));
            }
        }
    }

    private string Run(params string[] arguments)
    {
        Tool.Run(["run", "--out", _folder["out"], "--samples", "4", .. arguments]).Expect(0);
        return File.ReadAllText(_folder["out/report.html"]);
    }
}
