using System.Runtime.CompilerServices;

namespace LeoHybrid.FixedPoint;

/// <summary>A stage's P(·) on vectors of factors that are scaled to the LSBs of its terms.</summary>
/// <param name="rounder">Rounds and limits.</param>
/// <param name="splits">Whether the products are too wide for a double.</param>
internal readonly struct ProductRounder<TLanes>(VectorRounder<TLanes> rounder, bool splits)
    where TLanes : struct, ILanes<TLanes>
{
    private readonly VectorRounder<TLanes> _rounder = rounder;

    /// <summary>P(a·b).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes Of(TLanes a, TLanes b) => _rounder.Limit(splits ? _rounder.RoundWide(a, b) : _rounder.Round(a * b));

    /// <summary>P(a·b + c·d).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes Of(TLanes a, TLanes b, TLanes c, TLanes d) =>
        _rounder.Limit(splits ? _rounder.RoundWide(a, b, c, d) : _rounder.Round(TLanes.MultiplyAdd(a, b, c * d)));

    /// <summary>The term (a + jb)·(c + jd), as it is defined.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Term(bool eachReal, TLanes a, TLanes b, TLanes c, TLanes d, out TLanes real, out TLanes imaginary)
    {
        if (eachReal)
        {
            real = Of(a, c) - Of(b, d);
            imaginary = Of(a, d) + Of(b, c);
        }
        else
        {
            real = Of(a, c, default(TLanes) - b, d);
            imaginary = Of(a, d, b, c);
        }
    }
}
