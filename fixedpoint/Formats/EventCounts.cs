namespace LeoHybrid.FixedPoint;

/// <summary>How often each signal met each tie and overflow, real and imaginary parts apart.</summary>
internal sealed class EventCounts
{
    private const int Kinds = (int)WordEvent.RoundedUnderLow + 1;

    private readonly long[] _counts = new long[Signals.All.Count * 2 * Kinds];

    public long this[Signal signal, Part part, WordEvent kind] => _counts[IndexOf(signal, part, kind)];

    public void Add(Signal signal, Part part, WordEvent kind)
    {
        if (kind != WordEvent.None)
        {
            _counts[IndexOf(signal, part, kind)]++;
        }
    }

    public void Add(EventCounts other)
    {
        for (int i = 0; i < _counts.Length; i++)
        {
            _counts[i] += other._counts[i];
        }
    }

    public void Clear() => Array.Clear(_counts);

    /// <summary>The count of one kind, where an overflow includes those that rounding caused.</summary>
    public long Including(Signal signal, Part part, WordEvent kind) => this[signal, part, kind] + kind switch
    {
        WordEvent.OverflowHigh => this[signal, part, WordEvent.RoundedOverHigh],
        WordEvent.OverflowLow => this[signal, part, WordEvent.RoundedUnderLow],
        _ => 0,
    };

    /// <summary>Real values that saturated or wrapped.</summary>
    public long Overflows(Signal signal) =>
        Including(signal, Part.Real, WordEvent.OverflowHigh) + Including(signal, Part.Real, WordEvent.OverflowLow)
        + Including(signal, Part.Imaginary, WordEvent.OverflowHigh) + Including(signal, Part.Imaginary, WordEvent.OverflowLow);

    private static int IndexOf(Signal signal, Part part, WordEvent kind) => ((((int)signal * 2) + (int)part) * Kinds) + (int)kind;
}
