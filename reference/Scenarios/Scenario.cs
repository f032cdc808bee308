using System.Collections.Immutable;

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

    /// <summary>The settings that were applied to the preset, in order. Errors name their places, and a change of preset replays them.</summary>
    internal ImmutableArray<Setting> Overrides { get; init; } = [];

    /// <summary>What was assumed or ignored while its files were read.</summary>
    internal ImmutableArray<string> Warnings { get; init; } = [];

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
    public static Scenario Preset(string name) => Presets.Named(TomlFile.ReadValue(nameof(Preset), "", name));

    /// <summary>Reads a scenario from a TOML file.</summary>
    /// <exception cref="InputException">The file cannot be read, or one of its settings is unknown or invalid.</exception>
    public static Scenario Load(string path) => ScenarioReader.Read(path);

    /// <summary>
    /// A copy with one setting changed, as by <c>--set KEY=VALUE</c>. Whether the settings suit one another is checked by the solver,
    /// so they may be changed in any order.
    /// </summary>
    /// <param name="key">A dotted key, such as <c>power.budget</c>.</param>
    /// <param name="value">Its value, such as <c>20 dBW</c>, <c>12</c> or <c>[2.96, 0]</c>.</param>
    /// <exception cref="InputException">The key is unknown or the value invalid.</exception>
    public Scenario With(string key, string value) => ScenarioReader.Apply(this, TomlFile.ReadValue(nameof(With), key, value));

    /// <summary>Whether every setting is the same.</summary>
    public bool Equals(Scenario? other) => other is not null && ScenarioText.Json(this) == ScenarioText.Json(other);

    /// <inheritdoc/>
    public override int GetHashCode() => ScenarioText.Json(this).GetHashCode(StringComparison.Ordinal);

    /// <summary>Every setting as commented TOML, which <see cref="Load"/> reads back as an equal scenario.</summary>
    public override string ToString() => ScenarioText.Toml(this);

    /// <summary>Refuses settings that do not suit one another.</summary>
    internal Scenario Validate() => ScenarioRules.Check(this);
}
