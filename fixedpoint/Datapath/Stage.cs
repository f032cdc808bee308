using System.Numerics;

namespace LeoHybrid.FixedPoint;

/// <summary>The Q(·) at the end of one stage, which counts the ties and overflows that it meets.</summary>
internal sealed class Stage(Signal signal, DatapathFormats formats, EventCounts events)
{
    public Signal Signal => signal;

    public FixedFormat Format { get; } = formats[signal];

    public int Shift { get; } = formats.Shift(signal);

    public long Quantize<T>(T exact, Part part)
        where T : IBinaryInteger<T>
    {
        long value = RoundAndOverflow.Apply(exact, Shift, Format, out WordEvent outcome);
        events.Add(signal, part, outcome);
        return value;
    }
}
