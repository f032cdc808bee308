namespace LeoHybrid.Reference;

/// <summary>What the study keeps of one design.</summary>
internal readonly record struct TrialOutcome(double Efficiency, double ErgodicEfficiency, double SumRate, double StaticPower);

/// <summary>A scenario and its outcome at each draw. Several series may share one.</summary>
internal sealed class Trial(Scenario scenario, int draws)
{
    public TrialOutcome[] Outcomes { get; } = new TrialOutcome[draws];

    public bool NeedsFading { get; set; }

    public void Solve(int draw, CancellationToken cancellation)
    {
        Design design = Solver.Solve(Draws.Of(scenario, draw), null, cancellation);
        Outcomes[draw] = new TrialOutcome(
            design.Metrics.EnergyEfficiency,
            NeedsFading ? new DesignAnalysis(design).ErgodicEfficiency() : double.NaN,
            design.Metrics.Rates.Sum(),
            design.Metrics.StaticPower);
    }
}

/// <summary>Trials along an axis. Its curves can be read once the study has run.</summary>
internal sealed record Series(string Name, double[] X, Trial[] Trials)
{
    public const string EfficiencyUnit = "Mbit/J";
    public const double BitsPerMegabit = 1e6;

    public Curve Efficiency => Of(outcome => outcome.Efficiency / BitsPerMegabit);

    public Curve ErgodicEfficiency => Of(outcome => outcome.ErgodicEfficiency / BitsPerMegabit);

    public Curve SumRate => Of(outcome => outcome.SumRate);

    public Curve StaticPower => Of(outcome => outcome.StaticPower);

    private Curve Of(Func<TrialOutcome, double> metric) => new(Name, X, [.. Trials.Select(trial => trial.Outcomes.Select(metric).ToArray())]);
}

/// <summary>The same series with each of the paper's three networks of phase shifters.</summary>
internal sealed record Networks(Series Twin, Series High, Series Low)
{
    public Series[] All => [Twin, High, Low];
}

/// <summary>Designs that know of the distortion, and designs that assume linear amplifiers, on one array.</summary>
internal sealed record Linearity(string Array, Series Aware, Series Linear);

/// <summary>Every series of one hybrid architecture.</summary>
internal sealed record HybridSeries(string Name, Series ByRatio, Networks ByBudget, Networks ByChains);
