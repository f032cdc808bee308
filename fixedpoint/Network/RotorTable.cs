using System.Collections.Concurrent;
using System.Numerics;

namespace LeoHybrid.FixedPoint;

/// <summary>The words of exp(j·2π(code + ½)/2^bits) for every code.</summary>
/// <remarks>
/// A double's sine could round the wrong way at 32 bits, and differs between C libraries, so the table is worked out in integers
/// with 128 bits beyond the finest format. The values are 0 and ±1, which come out exactly, or irrational, so none is a tie.
/// </remarks>
internal static class RotorTable
{
    private const int Precision = FixedFormat.MaxFraction + 128;

    private static readonly ConcurrentDictionary<(FixedFormat Format, int Bits), ulong[]> Tables = new();

    public static ReadOnlySpan<ulong> Of(FixedFormat format, int bits) => Tables.GetOrAdd((format, bits), key => Compute(key.Format, key.Bits));

    private static ulong[] Compute(FixedFormat format, int bits)
    {
        // Halve a quarter turn down to half a step, then walk round the circle by half steps.
        BigInteger one = BigInteger.One << Precision;
        (BigInteger cos, BigInteger sin) = (BigInteger.Zero, one);
        for (int i = 1; i < bits; i++)
        {
            (cos, sin) = (SquareRoot((one + cos) << (Precision - 1)), SquareRoot((one - cos) << (Precision - 1)));
        }

        ulong[] words = new ulong[1 << bits];
        (BigInteger real, BigInteger imaginary) = (cos, sin);
        for (int halfSteps = 1; halfSteps < 2 * words.Length; halfSteps++)
        {
            if (halfSteps % 2 == 1)
            {
                words[halfSteps / 2] = format.Pack(Quantize(real), Quantize(imaginary));
            }

            (real, imaginary) = (((real * cos) - (imaginary * sin)) >> Precision, ((real * sin) + (imaginary * cos)) >> Precision);
        }

        return words;

        long Quantize(BigInteger value) => RoundAndOverflow.Apply(value, Precision - format.Fraction, format, out _);
    }

    // Newton's iteration falls monotonically from above to the floor of the root.
    private static BigInteger SquareRoot(BigInteger square)
    {
        BigInteger root = BigInteger.One << (int)((square.GetBitLength() + 1) / 2);
        for (BigInteger next = (root + (square / root)) >> 1; next < root; next = (root + (square / root)) >> 1)
        {
            root = next;
        }

        return root;
    }
}
