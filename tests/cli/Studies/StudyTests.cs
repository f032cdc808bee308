using System.Text.Json.Nodes;
using System.Xml.Linq;
using LeoHybrid.Reference;

namespace LeoHybrid.Tests.Cli.Studies;

public sealed class StudyTests : IDisposable
{
    private static readonly string[] Small =
        ["--set", "array={ elements_x = 4, elements_y = 3 }", "--set", "terminals.count=2", "--set", "precoder.rf_chains=2"];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ThePageHasEveryFigureAndClaimWhateverTheThreads()
    {
        JsonArray claims = Study("a", "--draws", "2", "--threads", "1", "--json").Expect(0).Json["claims"]!.AsArray();
        string printed = Study("b", "--draws", "2", "--threads", "3").Expect(0).Output;

        string page = File.ReadAllText(_folder["a/index.html"]);
        string[] figures = Directory.GetFiles(_folder["a"], "*.svg");
        Assert.Equal(19, figures.Length);
        Assert.All(figures, figure =>
        {
            Assert.Contains(XElement.Load(figure).Descendants(), element => element.Name.LocalName == "polyline");
            Assert.Contains(File.ReadAllText(figure), page);
            Assert.DoesNotContain("NaN", File.ReadAllText(Path.ChangeExtension(figure, "csv")));
        });
        Assert.Equal(23, claims.Count);
        Assert.Contains("With only 2 draws", page);
        Assert.Equal(claims.Count, page.Split("class=\"measured\"").Length - 1);
        Assert.All(claims, claim => Assert.Matches(
            $"(?m)^{((bool)claim!["holds"]! ? "holds" : "does not hold")} +{System.Text.RegularExpressions.Regex.Escape((string)claim["claim"]!)}",
            printed));
        Assert.All(Directory.GetFiles(_folder["a"]), file =>
            Assert.Equal(File.ReadAllBytes(file), File.ReadAllBytes(_folder[$"b/{Path.GetFileName(file)}"])));
    }

    [Fact]
    public void AStudyReplacesItsOwnFilesAndNobodyElses()
    {
        Study("a", "--draws", "1").Expect(0);
        Study("a", "--draws", "1").Expect(0);

        foreach (string name in Directory.GetFiles(_folder["a"]).Select(file => Path.GetFileName(file)).Order().DistinctBy(Path.GetExtension).Append("claims.csv"))
        {
            string mine = _folder.Write($"with-{name}/{name}", "mine");
            Assert.Contains($"{mine}: is not", Study($"with-{name}", "--draws", "1").Expect(2).Error);
            Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder[$"with-{name}"]))));
        }
    }

    [Theory]
    [InlineData("transmitters", "Switching network,10,", "precoder.architecture=switched", "power.budget=10 dBW")]
    [InlineData("linearity", "\"3×2, assumed linear\",30,", "array={elements_x=3,elements_y=2}", "precoder.assume_linear=true", "power.budget=30 dBW")]
    [InlineData("chains-partially-connected", "Low resolution,6,", "precoder={architecture='partially-connected',high_ratio=0,rf_chains=6}")]
    public void APointOfAFigureIsTheDesignThatSolveGives(string figure, string start, params string[] settings)
    {
        Study("a", "--draws", "1").Expect(0);
        JsonNode solved = Tool.Run(
        [
            "solve", "paper", .. Small, "--out", _folder["d.json"], "--json",
            .. settings.Append("precoder.method=paper").SelectMany(setting => new[] { "--set", setting }),
        ]).Expect(0).Json;

        Assert.Contains(
            $"{start}{NumberText.Format((double)solved["energy_efficiency_bit_per_joule"]! / 1e6)},",
            File.ReadAllLines(_folder[$"a/{figure}.csv"]));
    }

    [Theory]
    [InlineData("precoder.assume_linear=true", "precoder.assume_linear must be false")]
    [InlineData("precoder.high_ratio=1", "precoder.high_ratio must lie between")]
    [InlineData("precoder.rf_chains=5", "curve 'Partially connected': --set: precoder.rf_chains")]
    [InlineData("precoder.rf_chains=12", "curve '3×2, distortion-aware'")]
    public void AScenarioThatWouldMislabelACurveIsRefused(string setting, string message)
    {
        Assert.Contains(message, Study("a", "--set", setting).Expect(2).Error);
        Assert.False(Directory.Exists(_folder["a"]));
    }

    [Fact]
    public void APresetWithAFloorIsRefusedForItsFloor()
    {
        string error = Tool.Run("study", "ku-service", "--out", _folder["a"]).Expect(2).Error;

        Assert.Contains("takes no precoder.min_rate", error);
    }

    private Outcome Study(string name, params string[] more) => Tool.Run(["study", .. Small, "--out", _folder[name], .. more]);
}
