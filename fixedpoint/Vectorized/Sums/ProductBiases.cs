using System.Runtime.CompilerServices;

namespace LeoHybrid.FixedPoint;

/// <summary>Moves a product to where its nearest integer is its word, and it is no tie.</summary>
internal interface IProductBias<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    TLanes OfProduct(TLanes a, TLanes b);

    /// <summary>The same for a·b + c·d.</summary>
    TLanes OfProducts(TLanes a, TLanes b, TLanes c, TLanes d);
}

/// <summary>Floor, ceiling, half-up and half-down, whose bias the multiplier adds for free.</summary>
internal readonly struct FixedBias<TLanes>(TLanes bias) : IProductBias<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes OfProduct(TLanes a, TLanes b) => TLanes.MultiplyAdd(a, b, bias);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes OfProducts(TLanes a, TLanes b, TLanes c, TLanes d) => TLanes.MultiplyAdd(a, b, TLanes.MultiplyAdd(c, d, bias));
}

/// <summary>The modes that go toward or away from zero.</summary>
internal readonly struct SignedBias<TLanes>(TLanes bias) : IProductBias<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes OfProduct(TLanes a, TLanes b) => Of(a * b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes OfProducts(TLanes a, TLanes b, TLanes c, TLanes d) => Of(TLanes.MultiplyAdd(a, b, c * d));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes Of(TLanes value) => value + (bias ^ (value & TLanes.Broadcast(-0.0)));
}

/// <summary>Half-even and half-odd, which must round the product by itself, since the sum's parity is another.</summary>
internal readonly struct ParityRounding<TLanes>(TLanes magic) : IProductBias<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes OfProduct(TLanes a, TLanes b) => TLanes.MultiplyAdd(a, b, magic) - magic;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes OfProducts(TLanes a, TLanes b, TLanes c, TLanes d) => TLanes.MultiplyAdd(a, b, c * d) + magic - magic;
}

/// <summary>Any mode, for products that are too wide for a double.</summary>
internal readonly struct WideRounding<TLanes>(VectorRounder<TLanes> rounder) : IProductBias<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private readonly VectorRounder<TLanes> _rounder = rounder;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes OfProduct(TLanes a, TLanes b) => _rounder.RoundWide(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes OfProducts(TLanes a, TLanes b, TLanes c, TLanes d) => _rounder.RoundWide(a, b, c, d);
}
