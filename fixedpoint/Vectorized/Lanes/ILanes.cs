namespace LeoHybrid.FixedPoint;

/// <summary>A vector of doubles, so that one kernel serves every instruction set. Loads and stores are unchecked.</summary>
internal interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    /// <summary>The AND of the lanes' bits.</summary>
    static abstract TSelf operator &(TSelf a, TSelf b);

    /// <summary>The XOR of the lanes' bits.</summary>
    static abstract TSelf operator ^(TSelf a, TSelf b);

    /// <summary>Each lane's bits, shifted down.</summary>
    static abstract TSelf operator >>>(TSelf a, int shift);

    static abstract TSelf Broadcast(double value);

    static abstract TSelf Load(ref double source, nint index);

    /// <summary>a·b + c. No result depends on whether the machine fuses the two.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    static abstract TSelf Max(TSelf a, TSelf b);

    static abstract TSelf Min(TSelf a, TSelf b);

    static abstract bool AnyAtLeast(TSelf a, TSelf limit);

    static abstract int CountEqual(TSelf a, TSelf b);

    // The compiler stops inlining after some hundred operators in one method, so these stand for several each.

    /// <summary>The largest of a peak and the magnitudes of two values.</summary>
    static abstract TSelf Peak(TSelf peak, TSelf a, TSelf b);

    /// <summary>Adds a bias, with the value's sign where the sign mask has it, and then adds and subtracts a constant.</summary>
    static abstract TSelf RoundBy(TSelf value, TSelf bias, TSelf signMask, TSelf constant);

    /// <summary>An even integer within one of a·b, and the exact rest, which takes a multiply-add that is truly fused.</summary>
    static abstract TSelf Split(TSelf a, TSelf b, out TSelf rest);

    /// <summary><see cref="RoundBy"/> on the sum of an even integer and a rest. An even part changes no tie, so only its sign is needed.</summary>
    static abstract TSelf RoundSplit(TSelf even, TSelf rest, TSelf bias, TSelf signMask, TSelf constant);

    /// <summary>The value less as many periods as bring it into the one that starts at the lowest.</summary>
    static abstract TSelf Wrap(TSelf value, TSelf lowest, TSelf period, TSelf perPeriod);

    /// <summary>The XOR of three values' bits, the first shifted up.</summary>
    static abstract TSelf Pack(TSelf upper, TSelf lower, TSelf flip, int shift);

    TSelf Abs();

    /// <summary>The largest lane.</summary>
    double Largest();

    void Store(ref double destination, nint index);
}
