using System.Runtime.CompilerServices;

namespace LeoHybrid.FixedPoint;

/// <summary>One sample's running sum, for a strip of rows.</summary>
internal struct RunningSum<TLanes>(TLanes start)
    where TLanes : struct, ILanes<TLanes>
{
    public TLanes Real = start;
    public TLanes Imaginary = start;

    /// <summary>For a step that needs a third sum.</summary>
    public TLanes Spare;
}

/// <summary>Adds the term (a + jb)·(c + jd) to a sum.</summary>
internal interface ITermStep<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>Whether the sum starts from <see cref="VectorRounder{TLanes}.Magic"/>, so that each addition rounds what it adds.</summary>
    static abstract bool Rounds { get; }

    /// <summary>What all the samples need of a factor, besides its parts. Most steps need −b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static virtual TLanes Shared(TLanes a, TLanes b) => default(TLanes) - b;

    /// <summary>Makes the real and imaginary sums those of the result, once every term is in.</summary>
    static virtual void Finish(ref RunningSum<TLanes> sum)
    {
    }

    void Add(TLanes a, TLanes b, TLanes shared, TLanes c, TLanes d, ref RunningSum<TLanes> sum);
}

/// <summary>Whole products, with partial sums that can be watched and an error that <see cref="DoubleBudget"/> bounds.</summary>
internal readonly struct EstimateStep<TLanes> : ITermStep<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    public static bool Rounds => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(TLanes a, TLanes b, TLanes minusB, TLanes c, TLanes d, ref RunningSum<TLanes> sum)
    {
        sum.Real = TLanes.MultiplyAdd(minusB, d, TLanes.MultiplyAdd(a, c, sum.Real));
        sum.Imaginary = TLanes.MultiplyAdd(b, c, TLanes.MultiplyAdd(a, d, sum.Imaginary));
    }
}

/// <summary>
/// Exact terms from three real products in place of four: the imaginary part is (a + b)·(c + d) − ac − bd. The sum of the first product
/// needs one bit more than the result, which a double has to spare under <see cref="StageMethod.Exact"/>.
/// </summary>
internal readonly struct ThreeProductStep<TLanes> : ITermStep<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    public static bool Rounds => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Shared(TLanes a, TLanes b) => a + b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Finish(ref RunningSum<TLanes> sum)
    {
        sum.Imaginary = sum.Imaginary - sum.Real - sum.Spare;
        sum.Real -= sum.Spare;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(TLanes a, TLanes b, TLanes aPlusB, TLanes c, TLanes d, ref RunningSum<TLanes> sum)
    {
        sum.Real = TLanes.MultiplyAdd(a, c, sum.Real);
        sum.Spare = TLanes.MultiplyAdd(b, d, sum.Spare);
        sum.Imaginary = TLanes.MultiplyAdd(aPlusB, c + d, sum.Imaginary);
    }
}

internal readonly struct EachRealStep<TLanes, TBias>(TBias bias) : ITermStep<TLanes>
    where TLanes : struct, ILanes<TLanes>
    where TBias : struct, IProductBias<TLanes>
{
    private readonly TBias _bias = bias;

    public static bool Rounds => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(TLanes a, TLanes b, TLanes minusB, TLanes c, TLanes d, ref RunningSum<TLanes> sum)
    {
        sum.Real = sum.Real + _bias.OfProduct(a, c) - _bias.OfProduct(b, d);
        sum.Imaginary = sum.Imaginary + _bias.OfProduct(a, d) + _bias.OfProduct(b, c);
    }
}

internal readonly struct EachComplexStep<TLanes, TBias>(TBias bias) : ITermStep<TLanes>
    where TLanes : struct, ILanes<TLanes>
    where TBias : struct, IProductBias<TLanes>
{
    private readonly TBias _bias = bias;

    public static bool Rounds => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(TLanes a, TLanes b, TLanes minusB, TLanes c, TLanes d, ref RunningSum<TLanes> sum)
    {
        sum.Real += _bias.OfProducts(a, c, minusB, d);
        sum.Imaginary += _bias.OfProducts(a, d, b, c);
    }
}
