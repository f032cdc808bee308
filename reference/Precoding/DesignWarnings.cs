using static System.FormattableString;

namespace LeoHybrid.Reference;

/// <summary>Finds what is legal in a design but probably not what its user wants.</summary>
internal static class DesignWarnings
{
    // A terminal is starved below this share of the best-served terminal's rate.
    private const double StarvedShare = 0.05;

    // Two terminals are at one angle, for this array, when their steering vectors overlap this much.
    private const double InseparableOverlap = 0.99;
    private const int MostNamed = 8;

    public static IEnumerable<string> Of(DesignAnalysis analysis) =>
        new[] { Unphysical(analysis), Starved(analysis), Inseparable(analysis.Design) }.OfType<string>();

    private static string? Unphysical(DesignAnalysis analysis)
    {
        // An amplifier's efficiency is ξ·√(P_rad/P_max), so past P_max it beats its own maximum.
        double excess = analysis.OutputPowers.Max() / analysis.Design.Scenario.Amplifier.MaxOutput;
        return excess <= 1 + 1e-9 ? null
            : Invariant($"The amplifiers are not physical: they radiate {analysis.RadiatedPower:#,0.###} W ")
            + Invariant($"while consuming {analysis.AmplifierPower:#,0.###} W, and the busiest is {Elementary.ToDecibels(excess):F1} dB ")
            + "over amplifier.max_output. Set amplifier.limit_output = true to keep them under it.";
    }

    private static string? Starved(DesignAnalysis analysis)
    {
        double[] rates = [.. analysis.Receptions.Select(reception => reception.RateBound)];
        double best = rates.Max();
        string[] starved = [.. Enumerable.Range(0, rates.Length).Where(k => rates[k] <= StarvedShare * best).Select(k => Label(analysis.Design, k))];
        return starved.Length == 0 ? null
            : (starved.Length == 1 ? $"Terminal {starved[0]} is starved" : $"Terminals {List(starved)} are starved")
            + Invariant($", with under {100 * StarvedShare:F0}% of the best rate: energy efficiency does not reward fairness.");
    }

    private static string? Inseparable(Design design)
    {
        IReadOnlyList<Terminal> terminals = design.Terminals;
        string[] pairs =
        [
            .. from second in Enumerable.Range(0, terminals.Count)
               from first in Enumerable.Range(0, second)
               where PlanarArray.Overlap(design.Scenario.Array, terminals[first], terminals[second]) >= InseparableOverlap
               select $"{Label(design, first)} and {Label(design, second)}",
        ];
        return pairs.Length == 0 ? null : $"Terminals {List(pairs)} are at one angle for this array, so no beam can separate them.";
    }

    private static string Label(Design design, int terminal) =>
        design.Terminals[terminal].Name is { Length: > 0 } name ? Invariant($"{terminal} ({name})") : Invariant($"{terminal}");

    private static string List(string[] items) =>
        string.Join(", ", items.Take(MostNamed)) + (items.Length > MostNamed ? Invariant($" (and {items.Length - MostNamed} more)") : "");
}
