using System.Globalization;
using static LeoHybrid.Reference.ScenarioKey;

namespace LeoHybrid.Reference;

/// <summary>Every key of a scenario, with its range. Reading, <c>--set</c>, <c>init</c> and <c>design.json</c> all work from this table.</summary>
internal static class ScenarioKeys
{
    public const string Preset = "preset";
    public const string Seed = "seed";
    public const string Method = "precoder.method";
    public const string TerminalCount = "terminals.count";
    public const string TerminalAngles = "terminals.space_angles";
    public const string TerminalFile = "terminals.file";
    public const string TerminalList = "terminals.list";

    // The ranges are far wider than any real link, and narrow enough that no product of them leaves the range of a double.
    public const double MinRange = 1;
    public const double MaxRange = 1e12;
    public const double MinGain = 1e-10;
    public const double MaxGain = 1e12;
    private const double MinPower = 1e-9;
    private const double MaxPower = 1e9;

    public static string[] Architectures { get; } = ["fully-connected", "partially-connected", "digital", "switched"];

    public static string[] Methods { get; } = ["refined", "paper"];

    /// <summary>The keys that say where the terminals are. Each replaces the others.</summary>
    public static string[] TerminalSources { get; } = [TerminalCount, TerminalAngles, TerminalFile, TerminalList];

    public static IReadOnlyList<ScenarioKey> All { get; } =
    [
        new(Preset, $"{Wording.Either(Presets.Names)}; it gives every key that is left out", ScenarioReader.Rebase, s => $"\"{s.PresetName}\""),
        new(Seed, "draws the terminals, the solver's starts and the test symbols",
            (s, v) => s with { Seed = (ulong)v.AsLong(0, long.MaxValue) }, s => s.Seed.ToString(CultureInfo.InvariantCulture)),
        Whole("array.elements_x", "at half-wavelength spacing", 1, Limits.Antennas,
            s => s.Array.ElementsX, (s, v) => s with { Array = s.Array with { ElementsX = v } }),
        Whole("array.elements_y", "", 1, Limits.Antennas,
            s => s.Array.ElementsY, (s, v) => s with { Array = s.Array with { ElementsY = v } }),
        .. Link(),
        .. Terminals(),
        .. Precoder(),
        .. Amplifier(),
        .. Power(),
        .. FixedPointSettings.Names.SelectMany(Format),
    ];

    public static ScenarioKey? Find(string name) => All.FirstOrDefault(key => key.Name == name);

    private static ScenarioKey[] Link() =>
    [
        Measure("link.range", "to each terminal that does not give its own", Quantity.Length, MinRange, MaxRange,
            s => s.Link.Range, (s, v) => s with { Link = s.Link with { Range = v } }),
        Measure("link.carrier", "", Quantity.Frequency, 1e3, 1e13,
            s => s.Link.Carrier, (s, v) => s with { Link = s.Link with { Carrier = v } }),
        Measure("link.bandwidth", "", Quantity.Frequency, 1, 1e12,
            s => s.Link.Bandwidth, (s, v) => s with { Link = s.Link with { Bandwidth = v } }),
        Measure("link.satellite_gain", "of one element", Quantity.Gain, MinGain, MaxGain,
            s => s.Link.SatelliteGain, (s, v) => s with { Link = s.Link with { SatelliteGain = v } }),
        Measure("link.terminal_gain", "of each terminal that does not give its own", Quantity.Gain, MinGain, MaxGain,
            s => s.Link.TerminalGain, (s, v) => s with { Link = s.Link with { TerminalGain = v } }),
        Measure("link.noise_temperature", "", Quantity.Temperature, 1e-3, 1e9,
            s => s.Link.NoiseTemperature, (s, v) => s with { Link = s.Link with { NoiseTemperature = v } }),
        Measure("link.rician_factor", "direct over scattered power", Quantity.Ratio, 0, MaxGain,
            s => s.Link.RicianFactor, (s, v) => s with { Link = s.Link with { RicianFactor = v } }),
    ];

    private static ScenarioKey[] Terminals() =>
    [
        new(TerminalCount, "drawn from the seed; or, in its place, one of:",
            (s, v) => s with { Terminals = s.Terminals with { Count = v.AsInt(1, Limits.Terminals), Sites = [] } },
            s => s.Terminals.Sites.IsEmpty ? s.Terminals.Count.ToString(CultureInfo.InvariantCulture) : null),
        new(TerminalAngles, "", TerminalSites.FromAngles, _ => null),
        new(TerminalFile, "", TerminalSites.FromFile, _ => null),
        new(TerminalList, "", TerminalSites.FromList, _ => null),
        Choice("terminals.region", "where they are drawn: disc, or the paper's square of space angles", ["disc", "square"],
            s => (int)s.Terminals.Region, (s, v) => s with { Terminals = s.Terminals with { Region = (TerminalRegion)v } }),
        Measure("terminals.max_off_boresight", "the edge of the disc", Quantity.Angle, 0, Quantity.FromDegrees(90),
            s => s.Terminals.MaxOffBoresight, (s, v) => s with { Terminals = s.Terminals with { MaxOffBoresight = v } }),
    ];

    private static ScenarioKey[] Precoder() =>
    [
        Choice("precoder.architecture", "or partially-connected; as baselines with no vectors, digital or switched", Architectures,
            s => (int)s.Precoder.Architecture, (s, v) => s with { Precoder = s.Precoder with { Architecture = (Architecture)v } }),
        Choice(Method, "refined, or paper for its Algorithms 1 to 3", Methods,
            s => (int)s.Precoder.Method, (s, v) => s with { Precoder = s.Precoder with { Method = (SolverMethod)v } }),
        Whole("precoder.rf_chains", "at least one for each terminal", 1, Limits.RfChains,
            s => s.Precoder.RfChains, (s, v) => s with { Precoder = s.Precoder with { RfChains = v } }),
        Whole("precoder.high_bits", "resolution of the fine phase shifters", 2, Limits.ShifterBits,
            s => s.Precoder.HighBits, (s, v) => s with { Precoder = s.Precoder with { HighBits = v } }),
        Whole("precoder.low_bits", "resolution of the coarse ones", 1, Limits.ShifterBits - 1,
            s => s.Precoder.LowBits, (s, v) => s with { Precoder = s.Precoder with { LowBits = v } }),
        Number("precoder.high_ratio", "the share of each chain's shifters that are fine", 0, 1,
            s => s.Precoder.HighRatio, (s, v) => s with { Precoder = s.Precoder with { HighRatio = v } }),
        Flag("precoder.assume_linear", "design as if beta3 were 0, and judge on the real amplifier",
            s => s.Precoder.AssumeLinear, (s, v) => s with { Precoder = s.Precoder with { AssumeLinear = v } }),
    ];

    private static ScenarioKey[] Amplifier() =>
    [
        Coefficient("amplifier.beta1", "x = beta1*u + beta3*|u|^2*u, with u and x in sqrt(W)", 1e-6, 1e6,
            s => s.Amplifier.Beta1, (s, v) => s with { Amplifier = s.Amplifier with { Beta1 = v } }),
        Coefficient("amplifier.beta3", "[re, im], or { magnitude = 4.18, phase = \"-2.816 rad\" }", 0, 1e18,
            s => s.Amplifier.Beta3, (s, v) => s with { Amplifier = s.Amplifier with { Beta3 = v } }),
        Measure("amplifier.max_output", "of one amplifier", Quantity.Power, MinPower, MaxPower,
            s => s.Amplifier.MaxOutput, (s, v) => s with { Amplifier = s.Amplifier with { MaxOutput = v } }),
        Number("amplifier.max_efficiency", "reached at max_output", 1e-6, 1,
            s => s.Amplifier.MaxEfficiency, (s, v) => s with { Amplifier = s.Amplifier with { MaxEfficiency = v } }),
        Flag("amplifier.limit_output", "keep each amplifier's mean output within max_output",
            s => s.Amplifier.LimitOutput, (s, v) => s with { Amplifier = s.Amplifier with { LimitOutput = v } }),
    ];

    private static ScenarioKey[] Power() =>
    [
        Measure("power.budget", "what all the amplifiers together may consume", Quantity.Power, MinPower, MaxPower,
            s => s.Power.Budget, (s, v) => s with { Power = s.Power with { Budget = v } }),
        Component("high_shifter", "what one of each component consumes", p => p.HighShifter, (p, v) => p with { HighShifter = v }),
        Component("low_shifter", "", p => p.LowShifter, (p, v) => p with { LowShifter = v }),
        Component("switch", "", p => p.Switch, (p, v) => p with { Switch = v }),
        Component("rf_chain", "", p => p.RfChain, (p, v) => p with { RfChain = v }),
        Component("local_oscillator", "", p => p.LocalOscillator, (p, v) => p with { LocalOscillator = v }),
        Component("baseband", "", p => p.Baseband, (p, v) => p with { Baseband = v }),
    ];

    private static ScenarioKey Component(string name, string help, Func<PowerSettings, double> get, Func<PowerSettings, double, PowerSettings> set) =>
        Measure($"power.{name}", help, Quantity.Power, 0, MaxPower, s => get(s.Power), (s, v) => s with { Power = set(s.Power, v) });

    private static ScenarioKey[] Format(string name)
    {
        return
        [
            Whole($"fixed_point.{name}.width", "", FormatSettings.MinWidth, FormatSettings.MaxWidth,
                s => s.FixedPoint[name].Width, (s, v) => Change(s, s.FixedPoint[name] with { Width = v })),
            new($"fixed_point.{name}.fraction", "",
                (s, v) => Change(s, s.FixedPoint[name] with
                {
                    Fraction = v.Value is "auto" ? null : v.AsInt(-FormatSettings.MaxFraction, FormatSettings.MaxFraction),
                }),
                s => s.FixedPoint[name].Fraction?.ToString(CultureInfo.InvariantCulture)),
            new($"fixed_point.{name}.rounding", "",
                (s, v) => Change(s, s.FixedPoint[name] with { Rounding = v.AsChoice(FormatSettings.Roundings) }),
                s => $"\"{s.FixedPoint[name].Rounding}\""),
            new($"fixed_point.{name}.overflow", "",
                (s, v) => Change(s, s.FixedPoint[name] with { Overflow = v.AsChoice(FormatSettings.Overflows) }),
                s => $"\"{s.FixedPoint[name].Overflow}\""),
        ];

        Scenario Change(Scenario s, FormatSettings format) => s with { FixedPoint = s.FixedPoint.With(name, format) };
    }
}
