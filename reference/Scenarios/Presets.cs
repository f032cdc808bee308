using System.Numerics;

namespace LeoHybrid.Reference;

/// <summary>The built-in scenarios.</summary>
internal static class Presets
{
    public const string Default = "ku-band";

    private static readonly Scenario Paper = new()
    {
        PresetName = "paper",
        Seed = 1,
        Array = new(12, 12),
        Link = new(1e6, 11.45e9, 0.25e9, 1.9952623149688795, 1.9952623149688795, 300, 63.09573444801933),
        Terminals = new(9, TerminalRegion.Square, 50 * Math.PI / 180, []),
        Precoder = new(Architecture.FullyConnected, SolverMethod.Refined, 9, 4, 2, 0.5, false),
        Amplifier = new(2.96, 0.1418 * new Complex(-0.9474613205021035, -0.3198703583522711), 0.003981071705534973, 0.3, false),
        Power = new(158.48931924611142, 0.02, 0.01, 0.001, 0.338, 0.005, 0.2),
    };

    private static readonly Scenario KuBand = Paper with
    {
        PresetName = Default,
        Link = Paper.Link with { SatelliteGain = 3.9810717055349722, TerminalGain = 3162.2776601683795 },
        Terminals = Paper.Terminals with { Region = TerminalRegion.Disc },
        Amplifier = new(2.96, 4.18 * new Complex(-0.9474613205021035, -0.3198703583522711), 1, 0.3, true),
    };

    public static Scenario Named(string name) => name switch
    {
        Default => KuBand,
        "paper" => Paper,
        _ => throw new InputException($"There is no preset '{name}'."),
    };
}
