using System.Collections.Concurrent;
using LeoHybrid.Reference;

namespace LeoHybrid.Tests.Support;

/// <summary>Solved designs, shared between tests. Each setting is a KEY=VALUE as <c>--set</c> takes it.</summary>
internal static class Designs
{
    public const string Partial = "precoder.architecture=partially-connected";

    private static readonly ConcurrentDictionary<string, Lazy<Design>> Solved = new();

    /// <summary>A 4×2 array with two chains and two terminals.</summary>
    public static string[] SmallSettings { get; } = ["array.elements_x=4", "array.elements_y=2", "precoder.rf_chains=2", "terminals.count=2"];

    public static Design Small(params string[] settings) => Of("ku-band", [.. SmallSettings, .. settings]);

    public static Design Of(string preset, params string[] settings)
    {
        // Formats play no part in the solve, so designs that differ in them alone share one.
        ILookup<bool, string[]> isFormat = settings.Select(setting => setting.Split('=', 2)).ToLookup(pair => pair[0].StartsWith("fixed_point.", StringComparison.Ordinal));
        Design design = Solved.GetOrAdd(
            $"{preset} {string.Join(' ', isFormat[false].SelectMany(pair => pair))}",
            _ => new(() => Solver.Solve(isFormat[false].Aggregate(Scenario.Preset(preset), (scenario, pair) => scenario.With(pair[0], pair[1]))))).Value;
        return isFormat[true].Aggregate(design, (sofar, pair) => sofar.With(pair[0], pair[1]));
    }

    /// <summary>The settings as arguments of a command.</summary>
    public static string[] AsArguments(params IEnumerable<string> settings) => [.. settings.SelectMany(setting => new[] { "--set", setting })];
}
