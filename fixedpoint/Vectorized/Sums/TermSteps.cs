using System.Runtime.CompilerServices;

namespace LeoHybrid.FixedPoint;

/// <summary>Adds the term (a + jb)·(c + jd) to a sum.</summary>
internal interface ITermStep<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>Whether the sum starts from <see cref="VectorRounder{TLanes}.Magic"/>, so that each addition rounds what it adds.</summary>
    static abstract bool Rounds { get; }

    void Add(TLanes a, TLanes b, TLanes minusB, TLanes c, TLanes d, ref TLanes real, ref TLanes imaginary);
}

internal readonly struct ExactStep<TLanes> : ITermStep<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    public static bool Rounds => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(TLanes a, TLanes b, TLanes minusB, TLanes c, TLanes d, ref TLanes real, ref TLanes imaginary)
    {
        real = TLanes.MultiplyAdd(minusB, d, TLanes.MultiplyAdd(a, c, real));
        imaginary = TLanes.MultiplyAdd(b, c, TLanes.MultiplyAdd(a, d, imaginary));
    }
}

internal readonly struct EachRealStep<TLanes, TBias>(TBias bias) : ITermStep<TLanes>
    where TLanes : struct, ILanes<TLanes>
    where TBias : struct, IProductBias<TLanes>
{
    private readonly TBias _bias = bias;

    public static bool Rounds => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(TLanes a, TLanes b, TLanes minusB, TLanes c, TLanes d, ref TLanes real, ref TLanes imaginary)
    {
        real = real + _bias.OfProduct(a, c) - _bias.OfProduct(b, d);
        imaginary = imaginary + _bias.OfProduct(a, d) + _bias.OfProduct(b, c);
    }
}

internal readonly struct EachComplexStep<TLanes, TBias>(TBias bias) : ITermStep<TLanes>
    where TLanes : struct, ILanes<TLanes>
    where TBias : struct, IProductBias<TLanes>
{
    private readonly TBias _bias = bias;

    public static bool Rounds => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(TLanes a, TLanes b, TLanes minusB, TLanes c, TLanes d, ref TLanes real, ref TLanes imaginary)
    {
        real += _bias.OfProducts(a, c, minusB, d);
        imaginary += _bias.OfProducts(a, d, b, c);
    }
}
