namespace LeoHybrid.Reference;

/// <summary>Every setting of one design problem: array, link, terminals, precoder, amplifier, powers and fixed-point formats.</summary>
public sealed record Scenario
{
    internal Scenario()
    {
    }

    internal string PresetName { get; init; } = Presets.Default;

    internal ulong Seed { get; init; }

    internal ArraySettings Array { get; init; } = null!;

    internal LinkSettings Link { get; init; } = null!;

    internal TerminalSettings Terminals { get; init; } = null!;

    internal PrecoderSettings Precoder { get; init; } = null!;

    internal AmplifierSettings Amplifier { get; init; } = null!;

    internal PowerSettings Power { get; init; } = null!;

    internal FixedPointSettings FixedPoint { get; init; } = FixedPointSettings.Default;

    /// <summary>Nt.</summary>
    internal int Antennas => Array.ElementsX * Array.ElementsY;

    /// <summary>Mt. A digital transmitter has a chain for each antenna.</summary>
    internal int RfChains => Precoder.Architecture == Architecture.Digital ? Antennas : Precoder.RfChains;

    /// <summary>Whether V is made of phase shifters, which only then have a reach, a bank and test vectors.</summary>
    internal bool HasShifters => Precoder.Architecture is Architecture.FullyConnected or Architecture.PartiallyConnected;

    /// <summary>How many antennas one chain drives.</summary>
    internal int Reach => Precoder.Architecture == Architecture.PartiallyConnected ? Antennas / RfChains : Antennas;

    /// <summary>NH, the high-resolution shifters in each chain's bank.</summary>
    internal int HighCount => (int)Math.Floor((Precoder.HighRatio * Reach) + 0.5);

    /// <summary>The first antenna in a chain's reach.</summary>
    internal int FirstAntenna(int chain) => Precoder.Architecture == Architecture.PartiallyConnected ? chain * Reach : 0;

    /// <summary>A built-in scenario: <c>ku-band</c>, a link that could be built, or <c>paper</c>, the paper's own settings.</summary>
    /// <exception cref="InputException">There is no such preset.</exception>
    public static Scenario Preset(string name) => Presets.Named(name);
}
