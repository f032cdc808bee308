namespace LeoHybrid.FixedPoint;

/// <summary>Groups of signals, each in the order in which data flows.</summary>
internal static class Signals
{
    public static IReadOnlyList<Signal> All { get; } = Enum.GetValues<Signal>();

    /// <summary>What the datapath computes.</summary>
    public static IReadOnlyList<Signal> Stages { get; } = [Signal.Chain, Signal.Antenna, Signal.Power, Signal.Gain, Signal.Output];

    /// <summary>What changes from sample to sample.</summary>
    public static IReadOnlyList<Signal> Streams { get; } = [Signal.Symbol, .. Stages];

    public static bool IsComplex(this Signal signal) => signal != Signal.Power;

    /// <summary>What the words of one sample are indexed by.</summary>
    public static string IndexName(this Signal signal) => signal switch
    {
        Signal.Symbol => "terminal",
        Signal.Chain => "chain",
        _ => "antenna",
    };
}
