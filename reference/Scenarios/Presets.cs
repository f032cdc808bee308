namespace LeoHybrid.Reference;

/// <summary>The built-in scenarios.</summary>
internal static class Presets
{
    public const string Default = "ku-band";

    private const double Beta3Phase = -2.816;

    /// <summary>Section V of the paper. It gives no antenna gains, so those are assumed.</summary>
    private static readonly Scenario Paper = new()
    {
        PresetName = "paper",
        Seed = 1,
        Array = new(ElementsX: 12, ElementsY: 12),
        Link = new(
            Range: 1000e3,
            Carrier: 11.45e9,
            Bandwidth: 0.25e9,
            SatelliteGain: Elementary.FromDecibels(3),
            TerminalGain: Elementary.FromDecibels(3),
            NoiseTemperature: 300,
            RicianFactor: Elementary.FromDecibels(18)),
        Terminals = new(Count: 9, TerminalRegion.Square, MaxOffBoresight: Quantity.FromDegrees(50), Sites: []),
        Precoder = new(Architecture.FullyConnected, SolverMethod.Refined, RfChains: 9, HighBits: 4, LowBits: 2, HighRatio: 0.5, AssumeLinear: false),
        Amplifier = new(
            Beta1: 2.96,
            Beta3: Elementary.FromPolar(0.1418, Beta3Phase),
            MaxOutput: Elementary.FromDecibels(6 - 30),
            MaxEfficiency: 0.3,
            LimitOutput: false),
        Power = new(
            Budget: Elementary.FromDecibels(22),
            HighShifter: 0.020,
            LowShifter: 0.010,
            Switch: 0.001,
            RfChain: 0.338,
            LocalOscillator: 0.005,
            Baseband: 0.200),
    };

    /// <summary>A link that could be built. Its amplifier has the paper's curve, scaled to peak at 1 W.</summary>
    private static readonly Scenario KuBand = Paper with
    {
        PresetName = Default,
        Link = Paper.Link with { SatelliteGain = Elementary.FromDecibels(6), TerminalGain = Elementary.FromDecibels(35) },
        Terminals = Paper.Terminals with { Region = TerminalRegion.Disc },
        Amplifier = Paper.Amplifier with { Beta3 = Elementary.FromPolar(4.18, Beta3Phase), MaxOutput = 1, LimitOutput = true },
    };

    public static IReadOnlyList<string> Names { get; } = [Default, Paper.PresetName];

    public static Scenario Named(Setting name) => name.AsChoice(Names) == Default ? KuBand : Paper;
}
