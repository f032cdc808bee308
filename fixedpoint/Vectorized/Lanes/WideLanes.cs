using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LeoHybrid.FixedPoint;

/// <summary>AVX-512's vector, which the runtime does not prefer by itself.</summary>
internal readonly struct WideLanes(Vector512<double> lanes) : ILanes<WideLanes>
{
    private readonly Vector512<double> _lanes = lanes;

    public static int Count => Vector512<double>.Count;

    public static WideLanes operator +(WideLanes a, WideLanes b) => new(a._lanes + b._lanes);

    public static WideLanes operator -(WideLanes a, WideLanes b) => new(a._lanes - b._lanes);

    public static WideLanes operator *(WideLanes a, WideLanes b) => new(a._lanes * b._lanes);

    public static WideLanes operator &(WideLanes a, WideLanes b) => new(a._lanes & b._lanes);

    public static WideLanes operator ^(WideLanes a, WideLanes b) => new(a._lanes ^ b._lanes);

    public static WideLanes operator >>>(WideLanes a, int shift) => new(a._lanes >>> shift);

    public static WideLanes Broadcast(double value) => new(Vector512.Create(value));

    public static WideLanes Load(ref double source, nint index) => new(Vector512.LoadUnsafe(ref source, (nuint)index));

    public static WideLanes MultiplyAdd(WideLanes a, WideLanes b, WideLanes c) => new(Vector512.MultiplyAddEstimate(a._lanes, b._lanes, c._lanes));

    public static WideLanes Max(WideLanes a, WideLanes b) => new(Vector512.MaxNative(a._lanes, b._lanes));

    public static WideLanes Min(WideLanes a, WideLanes b) => new(Vector512.MinNative(a._lanes, b._lanes));

    public static bool AnyAtLeast(WideLanes a, WideLanes limit) => Vector512.GreaterThanOrEqualAny(a._lanes, limit._lanes);

    public static int CountEqual(WideLanes a, WideLanes b) => Vector512.CountWhereAllBitsSet(Vector512.Equals(a._lanes, b._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes Peak(WideLanes peak, WideLanes a, WideLanes b) =>
        new(Vector512.MaxNative(peak._lanes, Vector512.MaxNative(Vector512.Abs(a._lanes), Vector512.Abs(b._lanes))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes RoundBy(WideLanes value, WideLanes bias, WideLanes signMask, WideLanes constant) =>
        new(value._lanes + (bias._lanes ^ (value._lanes & signMask._lanes)) + constant._lanes - constant._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes Split(WideLanes a, WideLanes b, out WideLanes rest)
    {
        Vector512<double> toEven = Vector512.Create(2 * VectorRounder<WideLanes>.Magic);
        Vector512<double> even = Vector512.MultiplyAddEstimate(a._lanes, b._lanes, toEven) - toEven;
        rest = new(Vector512.FusedMultiplyAdd(a._lanes, b._lanes, -even));
        return new(even);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes RoundSplit(WideLanes even, WideLanes rest, WideLanes bias, WideLanes signMask, WideLanes constant)
    {
        Vector512<double> sign = (even._lanes + rest._lanes) & signMask._lanes;
        return new(rest._lanes + (bias._lanes ^ sign) + constant._lanes - constant._lanes + even._lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes Wrap(WideLanes value, WideLanes lowest, WideLanes period, WideLanes perPeriod) =>
        new(value._lanes - (Vector512.Floor((value._lanes - lowest._lanes) * perPeriod._lanes) * period._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes Pack(WideLanes upper, WideLanes lower, WideLanes flip, int shift) =>
        new((upper._lanes << shift) ^ lower._lanes ^ flip._lanes);

    public WideLanes Abs() => new(Vector512.Abs(_lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Largest()
    {
        Vector256<double> four = Vector256.MaxNative(_lanes.GetLower(), _lanes.GetUpper());
        Vector128<double> two = Vector128.MaxNative(four.GetLower(), four.GetUpper());
        return double.MaxNative(two[0], two[1]);
    }

    public void Store(ref double destination, nint index) => _lanes.StoreUnsafe(ref destination, (nuint)index);
}
