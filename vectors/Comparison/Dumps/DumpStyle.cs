using LeoHybrid.FixedPoint;

namespace LeoHybrid.Vectors;

/// <summary>The base of a dump's numbers.</summary>
internal enum Radix
{
    Binary = 2,
    Decimal = 10,
    Hex = 16,
}

/// <summary>What one number of a dump stands for.</summary>
internal enum Layout
{
    /// <summary>A whole word.</summary>
    Packed,

    /// <summary>Half of a complex word, the real part first.</summary>
    Iq,

    /// <summary>All the words of a sample, the first in the lowest bits.</summary>
    Bus,
}

/// <summary>What the user says of a dump. The rest is worked out from its text.</summary>
/// <param name="Radix">Its radix.</param>
/// <param name="Layout">Its layout.</param>
/// <param name="Columns">The columns that hold the words, counted from 0.</param>
internal sealed record DumpHints(Radix? Radix = null, Layout? Layout = null, int[]? Columns = null);

/// <summary>One way of reading a dump's numbers as words.</summary>
/// <param name="Radix">Their base.</param>
/// <param name="Layout">What each stands for.</param>
/// <param name="Signed">Whether a negative word has a minus sign, or in hex and binary is sign-extended to its digits.</param>
internal sealed record DumpStyle(Radix Radix, Layout Layout, bool Signed)
{
    /// <summary>Whether each number starts with 0x or 0b. Otherwise those are digits, and the x is an unknown one.</summary>
    public bool Prefixed { get; init; }

    /// <summary>The digits that every number is padded to, or 0.</summary>
    public int Digits { get; init; }

    public int BitsInDigit => Radix == Radix.Hex ? 4 : 1;

    public char PrefixLetter => Radix == Radix.Hex ? 'x' : 'b';

    /// <summary>Bits in one number.</summary>
    public int Bits(SetMemory memory) => Layout switch
    {
        Layout.Packed => memory.Bits,
        Layout.Iq => memory.Bits / 2,
        _ => memory.Bits * memory.Columns.Count,
    };

    /// <summary>The digits that a simulator pads such a number to.</summary>
    public int FullDigits(SetMemory memory) => (Bits(memory) + BitsInDigit - 1) / BitsInDigit;

    public override string ToString() =>
        (Radix == Radix.Decimal ? Signed ? "signed " : "unsigned " : Signed ? "sign-extended " : "") + Radix.Name() + Layout switch
        {
            Layout.Packed => ", one number for each word",
            Layout.Iq => ", I and Q apart",
            _ => ", one number for each sample",
        };
}
