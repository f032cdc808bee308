global using Vector4d = System.Runtime.Intrinsics.Vector256<double>;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace LeoHybrid.Reference;

/// <summary>
/// The solvers' vector: four doubles on every machine. That is one register under AVX2 and AVX-512, and two under NEON. Since the
/// count never follows the hardware, neither does the order of any sum.
/// </summary>
internal static class Lanes
{
    public const int Count = 4;

    /// <summary>For hot loops, which would spend most of a solve in the JIT's unoptimised first tier.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>A length rounded up to whole vectors.</summary>
    [MethodImpl(Inline)]
    public static int Padded(int length) => (length + Count - 1) & -Count;

    [MethodImpl(Inline)]
    public static Vector4d All(double value) => Vector256.Create(value);

    [MethodImpl(Inline)]
    public static Vector4d Load(double[] values, int index) => Vector256.Create(values, index);

    /// <summary>c + a·b, rounded once.</summary>
    [MethodImpl(Inline)]
    public static Vector4d MultiplyAdd(Vector4d a, Vector4d b, Vector4d c) => Vector256.FusedMultiplyAdd(a, b, c);

    /// <summary>c − a·b, rounded once.</summary>
    [MethodImpl(Inline)]
    public static Vector4d MultiplySubtract(Vector4d a, Vector4d b, Vector4d c) =>
        Fma.IsSupported ? Fma.MultiplyAddNegated(a, b, c) : Vector256.FusedMultiplyAdd(-a, b, c);

    [MethodImpl(Inline)]
    public static double Sum(Vector4d values)
    {
        Vector128<double> pairs = values.GetLower() + values.GetUpper();
        return pairs.ToScalar() + pairs.GetElement(1);
    }
}
