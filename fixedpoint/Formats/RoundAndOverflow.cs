using System.Numerics;

namespace LeoHybrid.FixedPoint;

/// <summary>Q(·) on an exact integer: the one place where the rounding and overflow modes are defined.</summary>
internal static class RoundAndOverflow
{
    /// <summary>Bits that the integer type must have beyond those of the exact value.</summary>
    public const int SpareBits = 4;

    /// <summary>Rounds exact·2^−shift to an integer, and brings it into the format's range.</summary>
    public static long Apply<T>(T exact, int shift, FixedFormat format, out WordEvent outcome)
        where T : IBinaryInteger<T>
    {
        if (shift <= 0)
        {
            // Past the widest word, a longer shift changes neither the overflow nor the low bits.
            return Limit(exact, Math.Min(-shift, FixedFormat.MaxWidth + 1), format, out outcome);
        }

        // Under a quarter of an LSB only the sign matters, so a longer shift rounds the same way.
        shift = Math.Min(shift, exact.GetShortestBitLength() + 2);
        T floor = exact >> shift;
        T rest = exact - (floor << shift);
        int side = rest.CompareTo(T.One << (shift - 1));
        bool negative = T.IsNegative(exact);
        bool odd = T.IsOddInteger(floor);
        bool up = !T.IsZero(rest) && format.Rounding switch
        {
            Rounding.Floor => false,
            Rounding.Ceiling => true,
            Rounding.TowardZero => negative,
            _ when side != 0 => side > 0,
            Rounding.HalfUp => true,
            Rounding.HalfDown => false,
            Rounding.HalfAway => !negative,
            Rounding.HalfTowardZero => negative,
            Rounding.HalfEven => odd,
            _ => !odd,
        };

        long result = Limit(up ? floor + T.One : floor, 0, format, out outcome);
        long below = long.CreateSaturating(floor);
        if (outcome == WordEvent.OverflowHigh && below == format.Highest)
        {
            outcome = WordEvent.RoundedOverHigh;
        }
        else if (outcome == WordEvent.OverflowLow && below == format.Lowest - 1 && !T.IsZero(rest))
        {
            outcome = WordEvent.RoundedUnderLow;
        }
        else if (side == 0 && below >= format.Lowest && below < format.Highest)
        {
            outcome = negative
                ? odd ? WordEvent.TieNegativeOdd : WordEvent.TieNegativeEven
                : odd ? WordEvent.TiePositiveOdd : WordEvent.TiePositiveEven;
        }

        return result;
    }

    private static long Limit<T>(T rounded, int leftShift, FixedFormat format, out WordEvent outcome)
        where T : IBinaryInteger<T>
    {
        long value = long.CreateSaturating(rounded);
        outcome = value > format.Highest >> leftShift ? WordEvent.OverflowHigh
            : value < -(-format.Lowest >> leftShift) ? WordEvent.OverflowLow
            : WordEvent.None;
        return outcome == WordEvent.None ? value << leftShift
            : format.Overflow == Overflow.Wrap ? format.Extend(ulong.CreateTruncating(rounded) << leftShift)
            : outcome == WordEvent.OverflowHigh ? format.Highest
            : format.Lowest;
    }
}
