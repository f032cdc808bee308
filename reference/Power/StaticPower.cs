namespace LeoHybrid.Reference;

/// <summary>All the components of one kind, and what they consume together in W.</summary>
internal sealed record PowerItem(string Name, int Count, double Power);

/// <summary>P_t: what a transmitter consumes besides its amplifiers, whatever it sends.</summary>
internal static class StaticPower
{
    public static double Total(Scenario scenario) => Breakdown(scenario).Sum(item => item.Power);

    /// <summary>The kinds of component that the transmitter has.</summary>
    public static IEnumerable<PowerItem> Breakdown(Scenario scenario)
    {
        PowerSettings each = scenario.Power;
        int chains = scenario.RfChains;
        int high = scenario.HasShifters ? chains * scenario.HighCount : 0;
        int low = scenario.HasShifters ? (chains * scenario.Reach) - high : 0;

        // Shifters that are all alike need no switches to share them out.
        int switches = scenario.Precoder.Architecture == Architecture.Switched ? chains : high > 0 && low > 0 ? high + low : 0;
        PowerItem[] items =
        [
            new("High-resolution shifters", high, high * each.HighShifter),
            new("Low-resolution shifters", low, low * each.LowShifter),
            new("Switches", switches, switches * each.Switch),
            new("RF chains", chains, chains * each.RfChain),
            new("Local oscillator", 1, each.LocalOscillator),
            new("Baseband", 1, each.Baseband),
        ];
        return items.Where(item => item.Count > 0);
    }
}
