using System.Numerics;
using LeoHybrid.FixedPoint;

namespace LeoHybrid.Vectors;

/// <summary>
/// Limits that no words of any V, W, β and symbols can pass, from interval arithmetic on exact integers. They may be loose and are
/// never tight by mistake, so a bin that they rule out is truly unreachable.
/// </summary>
internal sealed class StageBounds
{
    private readonly DatapathFormats _formats;
    private readonly Dictionary<Signal, (Interval Real, Interval Imaginary, int Zeros)> _exact = [];

    public StageBounds(BeamformerShape shape, DatapathFormats formats)
    {
        _formats = formats;
        Words chain = Bound(Signal.Chain, Product(Any(Signal.Weight), Any(Signal.Symbol), shape.Terminals));

        ulong[] rotors =
        [
            .. shape.HighCount > 0 ? RotorTable.Of(formats[Signal.Rotor], shape.HighBits) : [],
            .. shape.HighCount < shape.Reach ? RotorTable.Of(formats[Signal.Rotor], shape.LowBits) : [],
        ];
        Words antenna = Bound(Signal.Antenna, rotors.Select(word => Product(One(word), chain, shape.ChainsPerAntenna)).Aggregate(Union));

        var squares = new Interval(0, antenna.SquaredRadius);
        Words power = Bound(Signal.Power, new Words(squares, new Interval(0, 0), squares.High * squares.High, 2 * antenna.Zeros));
        LargestPower = (long)power.Real.High;

        (int linear, int cubic) = formats.GainAlignment;
        Interval sum = Any(Signal.Beta1).Real.Times(BigInteger.One << linear) + (Any(Signal.Beta3).Real * power.Real).Times(BigInteger.One << cubic);
        Words gain = Bound(Signal.Gain, new Words(sum, sum, 2 * sum.LargestSquare, Math.Min(linear, cubic + power.Zeros)));
        Bound(Signal.Output, Product(gain, antenna, terms: 1));
    }

    public static IReadOnlyList<WordEvent> Ties { get; } =
        [WordEvent.TiePositiveEven, WordEvent.TiePositiveOdd, WordEvent.TieNegativeEven, WordEvent.TieNegativeOdd];

    public static IReadOnlyList<WordEvent> Overflows { get; } = [WordEvent.OverflowHigh, WordEvent.OverflowLow];

    /// <summary>No power word is larger.</summary>
    public long LargestPower { get; }

    public static Part[] Parts(Signal stage) => stage.IsComplex() ? [Part.Real, Part.Imaginary] : [Part.Real];

    /// <summary>The limits of a stage's exact value, over both parts.</summary>
    public (BigInteger Low, BigInteger High) Exact(Signal stage) =>
        (BigInteger.Min(_exact[stage].Real.Low, _exact[stage].Imaginary.Low), BigInteger.Max(_exact[stage].Real.High, _exact[stage].Imaginary.High));

    /// <summary>The low bits of a stage's exact value that are always zero.</summary>
    public int TrailingZeros(Signal stage) => _exact[stage].Zeros;

    /// <summary>Why no input can make a stage meet a tie or an overflow, or null if one might.</summary>
    public string? WhyUnreachable(Signal stage, Part part, WordEvent kind)
    {
        Interval exact = part == Part.Real ? _exact[stage].Real : _exact[stage].Imaginary;
        (FixedFormat format, int shift) = (_formats[stage], _formats.Shift(stage));
        bool negative = kind is WordEvent.TieNegativeEven or WordEvent.TieNegativeOdd or WordEvent.OverflowLow;
        if (stage == Signal.Power && (negative || kind == WordEvent.TiePositiveOdd))
        {
            // k + ½ is 2^(shift − 1)·(2k + 1), and the odd part of a sum of two squares is 1 modulo 4.
            return negative ? "a power is never negative" : "a sum of two squares is never an odd word plus a half";
        }

        if (Overflows.Contains(kind))
        {
            return Overflow(negative ? exact.Low : exact.High, stage) ? null : "the format holds every value that the stage can take";
        }

        if (_exact[stage].Zeros >= shift)
        {
            return "the stage rounds nothing away";
        }

        // Of each sign and parity, the tie nearest zero is the first to come into range.
        long floor = kind switch { WordEvent.TiePositiveEven => 0, WordEvent.TiePositiveOdd => 1, WordEvent.TieNegativeOdd => -1, _ => -2 };
        BigInteger tie = new BigInteger((2 * floor) + 1) << (shift - 1);
        return floor < format.Lowest || floor >= format.Highest ? "the format has no such pair of words"
            : tie < exact.Low || tie > exact.High ? "the stage's values are too small"
            : null;
    }

    private static Words Product(Words a, Words b, int terms)
    {
        BigInteger squaredRadius = a.SquaredRadius * b.SquaredRadius * terms * terms;
        BigInteger radius = RootAbove(squaredRadius);
        return new Words(
            ((a.Real * b.Real) + (a.Imaginary * b.Imaginary).Times(-1)).Times(terms).Within(radius),
            ((a.Real * b.Imaginary) + (a.Imaginary * b.Real)).Times(terms).Within(radius),
            squaredRadius,
            a.Zeros + b.Zeros);
    }

    private static Words Union(Words a, Words b) =>
        new(a.Real.Union(b.Real), a.Imaginary.Union(b.Imaginary), BigInteger.Max(a.SquaredRadius, b.SquaredRadius), Math.Min(a.Zeros, b.Zeros));

    private static BigInteger RootAbove(BigInteger square)
    {
        int dropped = (int)Math.Max(0, square.GetBitLength() - 100) / 2;
        return new BigInteger(Math.Ceiling(Math.Sqrt((double)((square >> (2 * dropped)) + 1)) * (1 + 1e-12))) << dropped;
    }

    private Words Any(Signal signal)
    {
        var range = new Interval(_formats[signal].Lowest, _formats[signal].Highest);
        return new Words(range, range, 2 * range.LargestSquare, 0);
    }

    private Words One(ulong rotor)
    {
        (long real, long imaginary) = _formats[Signal.Rotor].Unpack(rotor);
        BigInteger square = ((BigInteger)real * real) + ((BigInteger)imaginary * imaginary);
        return new Words(new Interval(real, real), new Interval(imaginary, imaginary), square, BitOperations.TrailingZeroCount(real | imaginary));
    }

    private bool Overflow(BigInteger exact, Signal stage)
    {
        RoundAndOverflow.Apply(exact, _formats.Shift(stage), _formats[stage], out WordEvent outcome);
        return outcome >= WordEvent.OverflowHigh;
    }

    /// <summary>Records the limits of a stage's exact values, and returns those of its words.</summary>
    private Words Bound(Signal stage, Words exact)
    {
        _exact[stage] = (exact.Real, exact.Imaginary, exact.Zeros);
        (FixedFormat format, int shift) = (_formats[stage], _formats.Shift(stage));
        (BigInteger low, BigInteger high) = Exact(stage);
        bool overflows = Overflow(low, stage) || Overflow(high, stage);
        int zeros = Math.Max(0, exact.Zeros - shift);
        if (overflows && format.Overflow == FixedPoint.Overflow.Wrap)
        {
            return Any(stage) with { Zeros = zeros };
        }

        Interval Quantized(Interval range) => new(RoundAndOverflow.Apply(range.Low, shift, format, out _), RoundAndOverflow.Apply(range.High, shift, format, out _));
        (Interval real, Interval imaginary) = (Quantized(exact.Real), Quantized(exact.Imaginary));

        // Rounding moves a value by under √2 LSB, and saturating only shrinks it.
        BigInteger radius = (RootAbove(exact.SquaredRadius) >> shift) + 3;
        return new Words(real, imaginary, BigInteger.Min(radius * radius, real.LargestSquare + imaginary.LargestSquare), overflows ? 0 : zeros);
    }

    /// <summary>Complex integers inside a box and a circle, all with some trailing zeros.</summary>
    private readonly record struct Words(Interval Real, Interval Imaginary, BigInteger SquaredRadius, int Zeros);

    private readonly record struct Interval(BigInteger Low, BigInteger High)
    {
        public BigInteger LargestSquare => BigInteger.Max(Low * Low, High * High);

        public static Interval operator +(Interval a, Interval b) => new(a.Low + b.Low, a.High + b.High);

        public static Interval operator *(Interval a, Interval b) => a.Times(b.Low).Union(a.Times(b.High));

        public Interval Times(BigInteger factor) => factor.Sign < 0 ? new(High * factor, Low * factor) : new(Low * factor, High * factor);

        public Interval Union(Interval other) => new(BigInteger.Min(Low, other.Low), BigInteger.Max(High, other.High));

        public Interval Within(BigInteger radius) => new(BigInteger.Max(Low, -radius), BigInteger.Min(High, radius));
    }
}
