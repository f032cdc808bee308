namespace LeoHybrid.Reference;

/// <summary>An axis of a figure: its label for people and its column in the CSV.</summary>
internal sealed record FigureAxis(string Label, string Column);

/// <summary>One of the study's figures. Where it is paired, each even curve and the next are two views of one thing.</summary>
internal sealed record StudyFigure(string Name, string Title, FigureAxis X, FigureAxis Y, Curve[] Curves, bool Paired = false)
{
    private static readonly FigureAxis Efficiency = new($"Energy efficiency ({Series.EfficiencyUnit})", "energy_efficiency_mbit_per_joule");
    private static readonly FigureAxis Budget = new("Power budget (dBW)", "budget_dbw");
    private static readonly FigureAxis Chains = new("RF chains", "rf_chains");

    /// <summary>The figures of a study that has run, in the paper's order.</summary>
    public static StudyFigure[] Of(Study study)
    {
        (HybridSeries fully, HybridSeries partially) = (study.Fully, study.Partially);
        return
        [
            new("ratio", "Share of high-resolution shifters", new("High-resolution ratio", "high_ratio"), Efficiency,
                [fully.ByRatio.Efficiency, partially.ByRatio.Efficiency]),
            new("convergence", "Convergence of Algorithm 1, by budget", new("Iteration", "iteration"), Efficiency, study.Convergence),
            new("residual", "Fit of V·W to B in Algorithms 2 and 3", new("Shifters quantized (%)", "shifters_quantized_percent"),
                new("Residual power (% of B)", "residual_percent"), study.Residuals),
            new("bound", "Rate bound against Monte Carlo", Budget, Efficiency, [.. Bound(fully), .. Bound(partially)], Paired: true),
            new("linearity", "Distortion-aware against linear design", Budget, Efficiency,
                Efficiencies(study.LargeArray.Aware, study.LargeArray.Linear, study.SmallArray.Aware, study.SmallArray.Linear), Paired: true),
            new("budget-fully-connected", "Resolutions against budget, fully connected", Budget, Efficiency, Efficiencies(fully.ByBudget.All)),
            new("budget-partially-connected", "Resolutions against budget, partially connected", Budget, Efficiency, Efficiencies(partially.ByBudget.All)),
            new("chains-fully-connected", "Resolutions against RF chains, fully connected", Chains, Efficiency, Efficiencies(fully.ByChains.All)),
            new("chains-partially-connected", "Resolutions against RF chains, partially connected", Chains, Efficiency, Efficiencies(partially.ByChains.All)),
            new("transmitters", "Four transmitters against budget", Budget, Efficiency, Transmitters(study)),
        ];
    }

    /// <summary>Fully connected, partially connected, digital and switched.</summary>
    public static Curve[] Transmitters(Study study) => Efficiencies(
        study.Fully.ByBudget.Twin with { Name = study.Fully.Name },
        study.Partially.ByBudget.Twin with { Name = study.Partially.Name },
        study.Digital,
        study.Switched);

    public IEnumerable<string> CsvLines() => Curves
        .SelectMany(curve => curve.Points.Select(point =>
        {
            var estimate = Estimate.Of(curve.Samples[point]);
            return CsvText.Line(curve.Name, curve.X[point], estimate.Mean, estimate.HalfWidth);
        }))
        .Prepend(CsvText.Line("curve", X.Column, $"mean_{Y.Column}", $"ci95_{Y.Column}"));

    private static Curve[] Efficiencies(params Series[] series) => [.. series.Select(one => one.Efficiency)];

    private static Curve[] Bound(HybridSeries hybrid) =>
    [
        hybrid.ByBudget.Twin.Efficiency with { Name = $"{hybrid.Name}, bound" },
        hybrid.ByBudget.Twin.ErgodicEfficiency with { Name = $"{hybrid.Name}, Monte Carlo" },
    ];
}
