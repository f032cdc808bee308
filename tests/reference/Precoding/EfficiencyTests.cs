using LeoHybrid.Reference;

namespace LeoHybrid.Tests.Reference;

/// <summary>How good the designs are. The lines that these tests print are the tables of docs/solver.md.</summary>
public class EfficiencyTests(ITestOutputHelper output)
{
    // The reference figures are the mean and spread in Mbit/J of twelve draws through a separate NumPy implementation.
    [Theory]
    [InlineData("ku-band", "fully-connected", 42.7, 3.2, 1.05)]
    [InlineData("ku-band", "partially-connected", 19.2, 3.6, 1.30)]
    [InlineData("paper", "fully-connected", 9.49, 0.09, 1.00)]
    [InlineData("paper", "partially-connected", 5.53, 0.6, 1.13)]
    public void OverFiftyDrawsPaperMatchesItsReferenceAndRefinedBeatsIt(string preset, string architecture, double mean, double spread, double gain)
    {
        Scenario scenario = TestScenario.Of(preset, $"precoder.architecture={architecture}");
        DesignMetrics[] Solve(SolverMethod method) =>
            [.. Enumerable.Range(0, 50).Select(draw => DesignChecks.Sound(Solver.Solve(Draws.Of(scenario.Using(method), draw))).Metrics)];
        DesignMetrics[] paper = Solve(SolverMethod.Paper), refined = Solve(SolverMethod.Refined);
        double paperMean = paper.Average(m => m.EnergyEfficiency) / 1e6, refinedMean = refined.Average(m => m.EnergyEfficiency) / 1e6;
        output.WriteLine(
            $"{preset}, {architecture}: paper {paperMean:F3} and refined {refinedMean:F3} Mbit/J, ratio {refinedMean / paperMean:F4}; "
            + $"lowest rate {paper.Average(m => m.Rates.Min()):F3} and {refined.Average(m => m.Rates.Min()):F3} bit/s/Hz; "
            + $"served {paper.Average(Served):F1} and {refined.Average(Served):F1}");

        // Two standard errors of the difference between a mean of 12 draws and one of 50.
        Assert.InRange(paperMean, mean - (2 * spread * Math.Sqrt((1 / 12.0) + (1 / 50.0))), double.MaxValue);
        Assert.InRange(refinedMean / paperMean, gain, double.MaxValue);
        Assert.All(refined, (metrics, draw) => Assert.InRange(metrics.EnergyEfficiency, paper[draw].EnergyEfficiency, double.MaxValue));
    }

    [Theory]
    [InlineData("ku-band", "partially-connected", 2, 2, 2, 2, 4, 2, 1024)]
    [InlineData("ku-band", "partially-connected", 2, 3, 2, 2, 2, 1, 2304)]
    [InlineData("paper", "partially-connected", 2, 3, 2, 2, 2, 1, 2304)]
    [InlineData("ku-band", "fully-connected", 1, 3, 2, 2, 2, 1, 1176)]
    [InlineData("paper", "fully-connected", 1, 3, 2, 2, 2, 1, 1176)]
    [InlineData("ku-band", "fully-connected", 2, 2, 1, 1, 3, 2, 1536)]
    [InlineData("ku-band", "fully-connected", 2, 3, 1, 1, 2, 1, 5120)]
    public void RefinedIsWithinOnePercentOfExhaustiveSearch(
        string preset, string architecture, int elementsX, int elementsY, int chains, int terminals, int highBits, int lowBits, int networks)
    {
        Scenario scenario = TestScenario.Of(preset, $"precoder.architecture={architecture}; precoder.high_bits={highBits}; precoder.low_bits={lowBits}")
            .Shaped(elementsX, elementsY, chains, terminals);
        var shares = new List<(double Paper, double Refined)>();
        for (int draw = 0; draw < 8; draw++)
        {
            (Design best, int searched) = ExhaustiveSearch.Solve(Draws.Of(scenario, draw));
            double Share(SolverMethod method) =>
                Solver.Solve(best.Scenario.Using(method)).Metrics.EnergyEfficiency / DesignChecks.Sound(best).Metrics.EnergyEfficiency;
            Assert.Equal(networks, searched);
            shares.Add((Share(SolverMethod.Paper), Share(SolverMethod.Refined)));
        }

        output.WriteLine(
            $"{preset}, {architecture}, {elementsX}×{elementsY}, {chains} chains, {networks} networks: paper {shares.Average(s => s.Paper):P2}, "
            + $"refined {shares.Average(s => s.Refined):P2}, worst {shares.Min(s => s.Refined):P2}, best {shares.Max(s => s.Refined):P2}");

        // To beat the search would mean that it is not exhaustive.
        Assert.InRange(shares.Average(share => share.Refined), 0.99, 1.001);
    }

    private static int Served(DesignMetrics metrics) => metrics.Rates.Count(rate => rate > 0.05 * metrics.Rates.Max());
}
