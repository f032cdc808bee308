using LeoHybrid.Reference;

namespace LeoHybrid.Tests.Reference;

public class DesignAnalysisTests
{
    private const string FarApart = "terminals.space_angles=[[0.5, 0.1], [-0.3, -0.4]]";

    [Fact]
    public void ItAgreesWithTheMetricsAndThePlainModel()
    {
        DesignAnalysis analysis = Analyse("ku-band", FarApart);
        var plain = PlainModel.Of(analysis.Design);
        DesignMetrics metrics = analysis.Design.Metrics;
        Assert.Equal(metrics.EnergyEfficiency, DesignChecks.EfficiencyOf(analysis.Design));
        Assert.Equal(metrics.Rates, analysis.Receptions.Select(reception => reception.RateBound));
        Assert.Equal(plain.Inputs, analysis.InputPowers, (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal(plain.Outputs, analysis.OutputPowers, (a, b) => Math.Abs(a - b) < 1e-12);
        TestMatrix.AssertClose(metrics.AmplifierPower + metrics.StaticPower, analysis.PowerBreakdown.Sum(item => item.Power), 1e-14);
        Assert.Empty(analysis.Warnings);
    }

    [Fact]
    public void EirpLessThePathLossIsTheSignalReceived()
    {
        DesignAnalysis analysis = Analyse("ku-band", FarApart);
        LinkSettings link = analysis.Design.Scenario.Link;
        double pathLoss = Math.Pow(4 * Math.PI * link.Range * link.Carrier / 299_792_458, 2);
        double[] eirp = analysis.Eirp(0.5, 0.1);
        TestMatrix.AssertClose(analysis.Receptions[0].Signal * 1.035e-12, eirp[0] * link.TerminalGain / pathLoss, 1e-12);
        TestMatrix.AssertClose(analysis.Receptions[0].Interference * 1.035e-12, eirp[1] * link.TerminalGain / pathLoss, 1e-9);
    }

    [Theory]
    [InlineData("18 dB", 0.99, 1.0)]
    [InlineData("0 dB", 0.8, 0.95)]
    public void TheBoundIsAboveTheErgodicRateAndTightWhenTheDirectRayIsStrong(string factor, double least, double most)
    {
        DesignAnalysis analysis = Analyse("ku-band", $"{FarApart}; link.rician_factor={factor}");
        Assert.InRange(analysis.ErgodicEfficiency() / DesignChecks.EfficiencyOf(analysis.Design), least, most);
    }

    [Fact]
    public void ThePapersAmplifiersAreCalledUnphysical()
    {
        DesignAnalysis analysis = Analyse("paper", FarApart);
        Assert.True(analysis.RadiatedPower > analysis.AmplifierPower);
        Assert.Contains("not physical", Assert.Single(analysis.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("[[0.2, 0.1], [0.2, 0.1]]")]
    [InlineData("[[1, 0], [-1, 0]]")]
    public void TwoTerminalsAtOneAngleGiveASoundDesignAndAWarning(string angles)
    {
        DesignAnalysis analysis = Analyse("ku-band", $"terminals.space_angles={angles}");
        DesignChecks.Sound(analysis.Design);
        Assert.Contains(analysis.Warnings, warning => warning.StartsWith("Terminals 0 and 1 are at one angle", StringComparison.Ordinal));
    }

    [Fact]
    public void AStarvedTerminalIsNamed()
    {
        Scenario scenario = TestScenario.Of("ku-band").Shaped(6, 6, 2, 2);
        scenario = scenario with { Terminals = scenario.Terminals with { Sites = [new(0.5, 0), new(-0.3, 0.2, "ship", Range: 4e7)] } };
        var analysis = new DesignAnalysis(Solver.Solve(scenario, null, TestContext.Current.CancellationToken));
        Assert.StartsWith("Terminal 1 (ship) is starved", Assert.Single(analysis.Warnings), StringComparison.Ordinal);
    }

    private static DesignAnalysis Analyse(string preset, string settings) => new(Solver.Solve(TestScenario.Of(preset, settings).Shaped(6, 6, 2, 2)));
}
