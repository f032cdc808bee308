using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LeoHybrid.Reference;

// Circular functions, and the operations of Complex that would otherwise reach the C library.
internal static partial class Elementary
{
    private const double HalfPiThirdPart = -1.4973849048591698e-33;

    private static TwoDouble HalfPi => new(1.5707963267948966, 6.123233995736766e-17);

    // (sin(x) − x) / x³ in powers of x².
    private static ReadOnlySpan<double> SineSeries =>
    [
        -1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880, -1.0 / 39916800, 1.0 / 6227020800, -1.0 / 1307674368000, 1.0 / 355687428096000,
    ];

    // (cos(x) − 1 + x²/2) / x⁴ in powers of x².
    private static ReadOnlySpan<double> CosineSeries =>
    [
        1.0 / 24, -1.0 / 720, 1.0 / 40320, -1.0 / 3628800, 1.0 / 479001600, -1.0 / 87178291200, 1.0 / 20922789888000,
        -1.0 / 6402373705728000,
    ];

    // (atan(t) − t) / t³ in powers of t².
    private static ReadOnlySpan<double> ArctangentSeries =>
        [-1.0 / 3, 1.0 / 5, -1.0 / 7, 1.0 / 9, -1.0 / 11, 1.0 / 13, -1.0 / 15, 1.0 / 17, -1.0 / 19];

    // atan(i/4) for i = 0…4, each as a high and a low part.
    private static ReadOnlySpan<double> ArctangentsOfQuarters =>
    [
        0, 0, 0.24497866312686414, 1.0698755618734451e-17, 0.4636476090008061, 2.2698777452961687e-17,
        0.6435011087932844, 1.5834785051444286e-17, 0.7853981633974483, 3.061616997868383e-17,
    ];

    /// <summary>Sine and cosine of 2π·turns. The reduction is exact, so quarter turns give exactly 0 and ±1.</summary>
    public static (double Sin, double Cos) SinCosTurns(double turns)
    {
        double quarters = 4 * (turns - Math.Round(turns));
        double quadrant = Math.Round(quarters);
        return InQuadrant(HalfPi * (quarters - quadrant), (long)quadrant);
    }

    /// <summary>Sine and cosine. Past 10⁹ rad the result is that of an angle within one ulp of the argument.</summary>
    public static (double Sin, double Cos) SinCos(double radians)
    {
        if (Math.Abs(radians) > 1e9)
        {
            return SinCosTurns(radians / Math.Tau);
        }

        double quadrant = Math.Round(radians / HalfPi.High);
        var head = new TwoDouble(Math.FusedMultiplyAdd(-quadrant, HalfPi.High, radians), 0);
        return InQuadrant(head + (new TwoDouble(HalfPi.Low, HalfPiThirdPart) * -quadrant), (long)quadrant);
    }

    /// <summary>The angle of the point (x, y) in radians, from −π to π. The origin gives 0, and the sign of a zero is ignored.</summary>
    public static double Atan2(double y, double x)
    {
        double larger = Math.Max(Math.Abs(x), Math.Abs(y));
        double smaller = Math.Min(Math.Abs(x), Math.Abs(y));
        if (!IsPositiveFinite(larger))
        {
            return larger == 0 ? 0 : double.IsNaN(larger) ? double.NaN : Atan2(UnitIfInfinite(y), UnitIfInfinite(x));
        }

        // atan(t) = atan(c) + atan((t − c) / (1 + t·c)) about the nearest quarter c.
        TwoDouble ratio = new TwoDouble(smaller, 0) / new TwoDouble(larger, 0);
        int quarter = (int)Math.Round(4 * ratio.High);
        double centre = 0.25 * quarter;
        TwoDouble t = (ratio + new TwoDouble(-centre, 0)) / ((ratio * centre) + new TwoDouble(1, 0));
        double square = t.High * t.High;
        TwoDouble angle = new TwoDouble(ArctangentsOfQuarters[2 * quarter], ArctangentsOfQuarters[(2 * quarter) + 1])
            + new TwoDouble(t.High, Math.FusedMultiplyAdd(t.High * square, Horner(ArctangentSeries, square), t.Low));
        angle = Math.Abs(y) > Math.Abs(x) ? HalfPi + -angle : angle;
        angle = x < 0 ? (HalfPi * 2) + -angle : angle;
        return y < 0 ? -angle.Rounded : angle.Rounded;
    }

    /// <summary>exp(j·2π·turns).</summary>
    public static Complex Rotor(double turns)
    {
        (double sin, double cos) = SinCosTurns(turns);
        return new(cos, sin);
    }

    /// <summary>Four rotors at once, to within 10⁻¹⁵, for searches: the series at a quarter of the angle, squared twice.</summary>
    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes Rotors(Vector4d turns)
    {
        Vector4d x = (turns - Vector256.Round(turns)) * HalfPi.High, square = x * x, sine = default, cosine = default;
        for (int i = SineSeries.Length - 1; i >= 0; i--)
        {
            sine = Lanes.MultiplyAdd(sine, square, Lanes.All(SineSeries[i]));
            cosine = Lanes.MultiplyAdd(cosine, square, Lanes.All(CosineSeries[i]));
        }

        cosine = Lanes.MultiplyAdd(cosine, square, Lanes.All(-0.5));
        var rotor = new ComplexLanes(Lanes.MultiplyAdd(cosine, square, Vector4d.One), Lanes.MultiplyAdd(sine, square * x, x));
        rotor *= rotor;
        return rotor * rotor;
    }

    /// <summary>magnitude·exp(j·radians).</summary>
    public static Complex FromPolar(double magnitude, double radians)
    {
        (double sin, double cos) = SinCos(radians);
        return new(magnitude * cos, magnitude * sin);
    }

    /// <summary>|z|².</summary>
    public static double SquaredMagnitude(Complex z) => Math.FusedMultiplyAdd(z.Real, z.Real, z.Imaginary * z.Imaginary);

    /// <summary>|z|, for magnitudes from 10⁻¹⁵⁰ to 10¹⁵⁰.</summary>
    public static double Magnitude(Complex z) => Math.Sqrt(SquaredMagnitude(z));

    /// <summary>The angle of z in radians, from −π to π.</summary>
    public static double Phase(Complex z) => Atan2(z.Imaginary, z.Real);

    private static double UnitIfInfinite(double x) => double.IsInfinity(x) ? Math.Sign(x) : 0;

    // Sine and cosine of quadrant·π/2 + x, for |x| ≤ π/4.
    private static (double Sin, double Cos) InQuadrant(TwoDouble x, long quadrant)
    {
        TwoDouble square = TwoDouble.Product(x.High, x.High);
        double half = 0.5 * square.High;
        double cosineHead = 1 - half;
        double cosineTail = (1 - cosineHead - half) - Math.FusedMultiplyAdd(x.High, x.Low, 0.5 * square.Low);
        double cos = cosineHead + Math.FusedMultiplyAdd(square.High * square.High, Horner(CosineSeries, square.High), cosineTail);
        TwoDouble cube = square * x.High;
        double sineTail = Math.FusedMultiplyAdd(x.Low, cosineHead, cube.Low * SineSeries[0]);
        double sin = x.High + Math.FusedMultiplyAdd(cube.High, Horner(SineSeries, square.High), sineTail);

        // Subtracting from zero, unlike negating, never makes −0.
        return (quadrant & 3) switch
        {
            0 => (sin, cos),
            1 => (cos, 0 - sin),
            2 => (0 - sin, -cos),
            _ => (-cos, sin),
        };
    }
}
