using System.Numerics;
using System.Runtime.CompilerServices;

namespace LeoHybrid.FixedPoint;

/// <summary>The runtime's preferred vector: 256 bits with AVX2, 128 with NEON or SSE.</summary>
internal readonly struct NativeLanes(Vector<double> lanes) : ILanes<NativeLanes>
{
    private readonly Vector<double> _lanes = lanes;

    public static int Count => Vector<double>.Count;

    public static NativeLanes operator +(NativeLanes a, NativeLanes b) => new(a._lanes + b._lanes);

    public static NativeLanes operator -(NativeLanes a, NativeLanes b) => new(a._lanes - b._lanes);

    public static NativeLanes operator *(NativeLanes a, NativeLanes b) => new(a._lanes * b._lanes);

    public static NativeLanes operator &(NativeLanes a, NativeLanes b) => new(a._lanes & b._lanes);

    public static NativeLanes operator ^(NativeLanes a, NativeLanes b) => new(a._lanes ^ b._lanes);

    public static NativeLanes operator >>>(NativeLanes a, int shift) => new(a._lanes >>> shift);

    public static NativeLanes Broadcast(double value) => new(Vector.Create(value));

    public static NativeLanes Load(ref double source, nint index) => new(Vector.LoadUnsafe(ref source, (nuint)index));

    public static NativeLanes MultiplyAdd(NativeLanes a, NativeLanes b, NativeLanes c) => new(Vector.MultiplyAddEstimate(a._lanes, b._lanes, c._lanes));

    public static NativeLanes Max(NativeLanes a, NativeLanes b) => new(Vector.MaxNative(a._lanes, b._lanes));

    public static NativeLanes Min(NativeLanes a, NativeLanes b) => new(Vector.MinNative(a._lanes, b._lanes));

    public static bool AnyAtLeast(NativeLanes a, NativeLanes limit) => Vector.GreaterThanOrEqualAny(a._lanes, limit._lanes);

    public static int CountEqual(NativeLanes a, NativeLanes b) => Vector.CountWhereAllBitsSet(Vector.Equals(a._lanes, b._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Peak(NativeLanes peak, NativeLanes a, NativeLanes b) =>
        new(Vector.MaxNative(peak._lanes, Vector.MaxNative(Vector.Abs(a._lanes), Vector.Abs(b._lanes))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes RoundBy(NativeLanes value, NativeLanes bias, NativeLanes signMask, NativeLanes constant) =>
        new(value._lanes + (bias._lanes ^ (value._lanes & signMask._lanes)) + constant._lanes - constant._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Split(NativeLanes a, NativeLanes b, out NativeLanes rest)
    {
        Vector<double> toEven = Vector.Create(2 * VectorRounder<NativeLanes>.Magic);
        Vector<double> even = Vector.MultiplyAddEstimate(a._lanes, b._lanes, toEven) - toEven;
        rest = new(Vector.FusedMultiplyAdd(a._lanes, b._lanes, -even));
        return new(even);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes RoundSplit(NativeLanes even, NativeLanes rest, NativeLanes bias, NativeLanes signMask, NativeLanes constant)
    {
        Vector<double> sign = (even._lanes + rest._lanes) & signMask._lanes;
        return new(rest._lanes + (bias._lanes ^ sign) + constant._lanes - constant._lanes + even._lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Wrap(NativeLanes value, NativeLanes lowest, NativeLanes period, NativeLanes perPeriod) =>
        new(value._lanes - (Vector.Floor((value._lanes - lowest._lanes) * perPeriod._lanes) * period._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Pack(NativeLanes upper, NativeLanes lower, NativeLanes flip, int shift) =>
        new((upper._lanes << shift) ^ lower._lanes ^ flip._lanes);

    public NativeLanes Abs() => new(Vector.Abs(_lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Largest()
    {
        double largest = _lanes[0];
        for (int lane = 1; lane < Count; lane++)
        {
            largest = double.MaxNative(largest, _lanes[lane]);
        }

        return largest;
    }

    public void Store(ref double destination, nint index) => _lanes.StoreUnsafe(ref destination, (nuint)index);
}
