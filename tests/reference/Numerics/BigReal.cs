using System.Numerics;

namespace LeoHybrid.Tests.Reference;

/// <summary>Elementary functions on integers with 256 fraction bits: the exact values that the doubles are judged by.</summary>
internal static class BigReal
{
    private const int Bits = 256;

    public static BigInteger One { get; } = BigInteger.One << Bits;

    public static BigInteger Pi { get; } = 4 * Atan(One);

    private static BigInteger Ln2 { get; } = 2 * OddSeries(One / 3, 1);

    public static BigInteger From(double x)
    {
        int exponent = x == 0 ? 0 : Math.ILogB(x) - 52;
        return new BigInteger(Math.ScaleB(x, -exponent)) << (Bits + exponent);
    }

    public static BigInteger Multiply(BigInteger a, BigInteger b) => a * b / One;

    public static BigInteger Divide(BigInteger a, BigInteger b) => a * One / b;

    /// <summary>How far a double is from the exact value, in units of its last place.</summary>
    public static double Ulps(double actual, BigInteger exact) =>
        (double)BigInteger.Abs(From(actual) - exact) / (double)From(Math.BitIncrement(Math.Abs(actual)) - Math.Abs(actual));

    public static BigInteger Log(BigInteger x)
    {
        int exponent = (int)x.GetBitLength() - Bits;
        BigInteger mantissa = x >> exponent;
        return (exponent * Ln2) + (2 * OddSeries(Divide(mantissa - One, mantissa + One), 1));
    }

    public static BigInteger Exp(BigInteger x)
    {
        int doublings = (int)(x / Ln2);
        BigInteger rest = x - (doublings * Ln2), sum = 0, term = One;
        for (int n = 1; !term.IsZero; term = Multiply(term, rest) / n++)
        {
            sum += term;
        }

        return sum << doublings;
    }

    public static BigInteger Sin(BigInteger x)
    {
        x %= 2 * Pi;
        BigInteger sum = 0, term = x, square = Multiply(x, x);
        for (int n = 2; !term.IsZero; term = -Multiply(term, square) / (n * (n + 1)), n += 2)
        {
            sum += term;
        }

        return sum;
    }

    public static BigInteger Cos(BigInteger x) => Sin(x + (Pi / 2));

    public static BigInteger Atan(BigInteger x) =>
        x.Sign < 0 ? -Atan(-x)
        : x > One ? (Pi / 2) - Atan(Divide(One, x))
        : x > One / 2 ? Atan(One / 2) + Atan(Divide(x - (One / 2), One + (x / 2)))
        : OddSeries(x, -1);

    // x ± x³/3 + x⁵/5 ± …: atanh for sign 1, atan for −1.
    private static BigInteger OddSeries(BigInteger x, int sign)
    {
        BigInteger sum = 0, square = sign * Multiply(x, x);
        for (int n = 1; !x.IsZero; x = Multiply(x, square), n += 2)
        {
            sum += x / n;
        }

        return sum;
    }
}
