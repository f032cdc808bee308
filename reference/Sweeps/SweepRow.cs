namespace LeoHybrid.Reference;

/// <summary>The metrics of one design of a sweep, in the order of <see cref="Columns"/>.</summary>
internal sealed record SweepRow(int Point, int Draw, double[] Metrics)
{
    public const int EnergyEfficiency = 0;
    public const int MinRate = 1;
    public const int AmplifierPower = 3;
    public const int RadiatedPower = 5;

    public static IReadOnlyList<string> Columns { get; } =
    [
        "energy_efficiency_bit_per_joule",
        "min_rate_bit_per_s_per_hz",
        "sum_rate_bit_per_s_per_hz",
        "amplifier_power_w",
        "static_power_w",
        "radiated_power_w",
    ];

    public static SweepRow Of(int point, int draw, Design design)
    {
        DesignMetrics metrics = design.Metrics;
        return new SweepRow(point, draw,
        [
            metrics.EnergyEfficiency,
            metrics.Rates.Min(),
            metrics.Rates.Sum(),
            metrics.AmplifierPower,
            metrics.StaticPower,
            new DesignAnalysis(design).RadiatedPower,
        ]);
    }
}
