using System.Runtime.CompilerServices;

namespace LeoHybrid.FixedPoint;

/// <summary>A <see cref="Rounder"/> on vectors of values that are already in its LSBs.</summary>
/// <remarks>
/// Adding 1.5·2^52 rounds a double to the nearest integer, ties to even, and leaves its two's complement in the low bits. Adding one
/// more first sends ties to odd. Every other mode is a bias that is half a last bit short of a tie, so that no tie remains.
/// </remarks>
internal readonly struct VectorRounder<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    public const double Magic = 6755399441055744.0;

    private readonly TLanes _bias;
    private readonly TLanes _signOfBias;
    private readonly TLanes _magic;
    private readonly TLanes _lowest;
    private readonly TLanes _highest;
    private readonly TLanes _period;
    private readonly TLanes _perPeriod;
    private readonly Overflow? _overflow;

    /// <param name="rounder">What to do, or null for nothing.</param>
    /// <param name="mayOverflow">False where the caller has shown that no value is out of range.</param>
    public VectorRounder(Rounder? rounder, bool mayOverflow = true)
    {
        Rounding rounding = rounder?.Shift > 0 ? rounder.Rounding : Rounding.HalfEven;
        _bias = TLanes.Broadcast(BiasOf(rounding, halfBit: Math.ScaleB(1, -1 - (rounder?.Shift ?? 0))));
        _signOfBias = TLanes.Broadcast(FollowsSign(rounding) ? -0.0 : 0.0);
        _magic = TLanes.Broadcast(rounding == Rounding.HalfOdd ? Magic + 1 : Magic);

        // The values reach 2^ExactBits, which overflows a signed format of one more bit and no wider one.
        if (mayOverflow && rounder?.Width <= DoubleBudget.ExactBits + 1)
        {
            _overflow = rounder.Overflow;
            _lowest = TLanes.Broadcast(rounder.Lowest<long>());
            _highest = TLanes.Broadcast(rounder.Highest<long>());
            _period = TLanes.Broadcast(Math.ScaleB(1, rounder.Width.Value));
            _perPeriod = TLanes.Broadcast(Math.ScaleB(1, -rounder.Width.Value));
        }
    }

    public TLanes Bias => _bias;

    public TLanes TieBreaker => _magic;

    public static bool FollowsSign(Rounding rounding) => rounding is Rounding.TowardZero or Rounding.HalfAway or Rounding.HalfTowardZero;

    /// <summary>The value moved so that the nearest integer is its word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes Biased(TLanes value) => value + (_bias ^ (value & _signOfBias));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes Round(TLanes value) => TLanes.RoundBy(value, _bias, _signOfBias, _magic);

    /// <summary>Rounds a·b, which may be too wide for a double.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes RoundWide(TLanes a, TLanes b)
    {
        TLanes even = TLanes.Split(a, b, out TLanes rest);
        return TLanes.RoundSplit(even, rest, _bias, _signOfBias, _magic);
    }

    /// <summary>Rounds a·b + c·d, whose products may be too wide for a double.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes RoundWide(TLanes a, TLanes b, TLanes c, TLanes d)
    {
        TLanes firstEven = TLanes.Split(a, b, out TLanes firstRest);
        TLanes secondEven = TLanes.Split(c, d, out TLanes secondRest);
        return TLanes.RoundSplit(firstEven + secondEven, firstRest + secondRest, _bias, _signOfBias, _magic);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes Limit(TLanes integer)
    {
        if (_overflow is null)
        {
            return integer;
        }

        return _overflow == Overflow.Wrap
            ? TLanes.Wrap(integer, _lowest, _period, _perPeriod)
            : TLanes.Min(TLanes.Max(integer, _lowest), _highest);
    }

    /// <summary>The bias of a positive value.</summary>
    private static double BiasOf(Rounding rounding, double halfBit) => rounding switch
    {
        Rounding.Floor or Rounding.TowardZero => halfBit - 0.5,
        Rounding.Ceiling => 0.5 - halfBit,
        Rounding.HalfUp or Rounding.HalfAway => halfBit,
        Rounding.HalfDown or Rounding.HalfTowardZero => -halfBit,
        _ => 0,
    };
}
