using System.Text.Json.Nodes;
using LeoHybrid.Cli;

namespace LeoHybrid.Tests.Cli;

public class RunTests
{
    [Theory]
    [InlineData("ku-band", "fully-connected")]
    [InlineData("ku-band", "partially-connected")]
    [InlineData("paper", "fully-connected")]
    [InlineData("paper", "partially-connected")]
    public void EachPresetPassesAtFullSizeWithFullCoverage(string preset, string architecture)
    {
        using var scratch = new TempFolder();

        JsonNode summary = Tool.Run("run", preset, "--set", $"precoder.architecture={architecture}", "--out", scratch.Path, "--json").Expect(0).Json;

        Assert.True((bool)summary["passed"]!);
        Assert.InRange((double)summary["output_sqnr_db"]!, 60, 98);
        Assert.Equal(100, (double)summary["coverage"]!["percent"]!);
        Assert.All(summary["saturations"]!.AsObject(), stage => Assert.Equal(0, (int)stage.Value!));
        Assert.InRange(new DirectoryInfo(scratch["vectors"]).EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length), 1e6, 100e6);
        Assert.Equal(File.ReadAllBytes(scratch["design.json"]), File.ReadAllBytes(scratch["vectors/design.json"]));
    }

    // Nothing observes it in a run, so a fault there would only make runs slower.
    [Fact]
    public void TheWarmUpRunsToItsEnd() => Assert.True(WarmUp.Rehearse().Passed);

    [Fact]
    public void TheSummaryGivesTheFiguresAndSaysWhatItProves()
    {
        using var scratch = new TempFolder();

        string summary = Tool.Run(["run", "--out", scratch.Path, .. Designs.AsArguments(Designs.SmallSettings)]).Expect(0).Output;

        Assert.All(["Energy efficiency", "Rates", "Power", "SQNR", "Saturations", "PASS"], label => Assert.Contains($"\n{label} ", summary));
        Assert.Contains("proves the link and protocol, not the arithmetic", summary);
    }

    [Theory]
    [InlineData(5, 3, 3, 2)]
    [InlineData(5, 3, 5, 5, Designs.Partial)]
    [InlineData(1, 7, 2, 2)]
    [InlineData(1, 7, 7, 3, Designs.Partial)]
    [InlineData(1, 1, 1, 1)]
    [InlineData(3, 2, 1, 1)]
    [InlineData(3, 2, 2, 2, "precoder.high_ratio=0")]
    [InlineData(3, 2, 2, 2, "precoder.high_ratio=1")]
    [InlineData(3, 2, 2, 2, "precoder.low_bits=1", "precoder.high_bits=2")]
    [InlineData(3, 2, 6, 1)]
    [InlineData(3, 2, 2, 2, "fixed_point.output.width=2", "fixed_point.rotor.width=32", "fixed_point.power.width=32")]
    public void OddShapesPassAndVerify(int x, int y, int chains, int terminals, params string[] settings)
    {
        using var scratch = new TempFolder();
        string[] shape = [$"array.elements_x={x}", $"array.elements_y={y}", $"precoder.rf_chains={chains}", $"terminals.count={terminals}"];

        Tool.Run(["run", "--out", scratch.Path, "--samples", "16", .. Designs.AsArguments([.. shape, .. settings])]).Expect(0);

        Tool.Run("verify", scratch["vectors"]).Expect(0);
    }

    [Theory]
    [InlineData("design.json")]
    [InlineData("report.html")]
    public void ARunReplacesItsOwnFilesAndNobodyElses(string name)
    {
        using var scratch = new TempFolder();
        string[] run = ["run", "--out", scratch.Path, "--samples", "1", .. Designs.AsArguments(Designs.SmallSettings)];
        Tool.Run(run).Expect(0);
        Tool.Run([.. run, "--set", "seed=2"]).Expect(0);
        scratch.Write(name, "mine");

        Assert.Contains(name, Tool.Run(run).Expect(2).Error);

        Assert.Equal("mine", File.ReadAllText(scratch[name]));
    }

    [Fact]
    public void AnEditedDesignIsKept()
    {
        using var scratch = new TempFolder();
        string[] run = ["run", "--out", scratch.Path, "--samples", "1", .. Designs.AsArguments(Designs.SmallSettings)];
        Tool.Run(run).Expect(0);
        Assert.DoesNotContain(".edited", Tool.Run([.. run, "--set", "seed=2"]).Expect(0).Error);
        File.AppendAllText(scratch["design.json"], "\n");
        string edited = File.ReadAllText(scratch["design.json"]);

        Assert.Contains("design.json.edited", Tool.Run(run).Expect(0).Error);

        Assert.Equal(edited, File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Path, "*.edited*"))));
    }

    [Theory]
    [InlineData("power.budget", "--set", "power.budget=22")]
    [InlineData("precoder.rf_chains", "--set", "precoder.rf_chains=8")]
    [InlineData("precoder.architecture", "--set", "precoder.architecture=digital")]
    [InlineData("--samples", "--samples", "0")]
    [InlineData("--export", "--export", "doc")]
    [InlineData("verilater", "--board", "verilater")]
    [InlineData("missing.toml", "missing.toml")]
    public void BadInputGetsOneLineAndLeavesNothing(string named, params string[] arguments)
    {
        using var scratch = new TempFolder();

        Outcome outcome = Tool.Run(["run", "--out", scratch["out"], .. arguments]).Expect(2);

        Assert.Contains(named, Assert.Single(outcome.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
        Assert.Empty(outcome.Output);
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Path));
    }
}
