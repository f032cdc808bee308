using LeoHybrid.FixedPoint;

namespace LeoHybrid.Hil;

/// <summary>Judges output words against a tolerance, and keeps the size of their errors in LSBs.</summary>
internal sealed class OutputErrors(FixedFormat format, long tolerance)
{
    private double _sumOfSquares;
    private long _parts;

    public long Tolerance => tolerance;

    /// <summary>False until an output has been compared.</summary>
    public bool Any => _parts > 0;

    /// <summary>The largest error of a real or an imaginary part.</summary>
    public long Largest { get; private set; }

    /// <summary>The root mean square over all real and imaginary parts.</summary>
    public double Rms => _parts == 0 ? 0 : Math.Sqrt(_sumOfSquares / _parts);

    public bool Passes(ulong expected, ulong actual)
    {
        (long real, long imaginary) = ErrorOf(expected, actual);
        bool fitsItsWord = actual >> format.Width >> format.Width == 0;
        return fitsItsWord && Math.Max(real, imaginary) <= tolerance;
    }

    public void Add(ReadOnlySpan<ulong> expected, ReadOnlySpan<ulong> actual)
    {
        for (int i = 0; i < actual.Length; i++)
        {
            (long real, long imaginary) = ErrorOf(expected[i], actual[i]);
            Largest = Math.Max(Largest, Math.Max(real, imaginary));
            _sumOfSquares += ((double)real * real) + ((double)imaginary * imaginary);
        }

        _parts += 2 * actual.Length;
    }

    public void Add(OutputErrors others)
    {
        Largest = Math.Max(Largest, others.Largest);
        _sumOfSquares += others._sumOfSquares;
        _parts += others._parts;
    }

    /// <summary>The same tolerance, with no errors yet.</summary>
    public OutputErrors Fresh() => new(format, tolerance);

    public override string ToString() =>
        FormattableString.Invariant($"The largest error is {Largest} LSB, and the RMS error {Rms:G3} LSB.");

    private (long Real, long Imaginary) ErrorOf(ulong expected, ulong actual)
    {
        (long expectedReal, long expectedImaginary) = format.Unpack(expected);
        (long actualReal, long actualImaginary) = format.Unpack(actual);
        return (Math.Abs(actualReal - expectedReal), Math.Abs(actualImaginary - expectedImaginary));
    }
}
