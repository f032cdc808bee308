using System.Runtime.CompilerServices;

namespace LeoHybrid.Vectors;

/// <summary>Why a place in a dump holds no word.</summary>
internal enum Flaw : byte
{
    None,

    /// <summary>It has an x or z.</summary>
    Unknown,

    /// <summary>Its number is out of the word's range, or was cut short.</summary>
    Misfit,
}

/// <summary>Turns the numbers of one style into fields of bits: words, or halves of them.</summary>
internal sealed class FieldReader
{
    private const byte Separator = 0x40, Other = 0x80;

    private readonly DumpStyle _style;
    private readonly byte[] _classes = new byte[256];
    private readonly uint _base;
    private readonly int _bits, _bitsInDigit, _mostDigits;
    private readonly ulong _mask;
    private readonly bool _signed, _prefixed;

    public FieldReader(DumpStyle style, int bits, string separators)
    {
        (_style, _bits, _mask, _base) = (style, bits, ulong.MaxValue >> (64 - bits), (uint)style.Radix);
        (_signed, _prefixed, _bitsInDigit) = (style.Signed, style.Prefixed, style.BitsInDigit);
        _mostDigits = style.Radix == Radix.Decimal ? 19 : 64 / style.BitsInDigit;
        for (int c = 0; c < _classes.Length; c++)
        {
            _classes[c] = char.IsAsciiHexDigit((char)c) ? (byte)DumpNumber.ValueOf(char.ToLowerInvariant((char)c))
                : c != '"' && separators.Contains((char)c) ? Separator
                : Other;
        }
    }

    /// <summary>Reads a line of nothing but numbers and separators, as nearly all are.</summary>
    /// <returns>The number of cells, or −1 for a line that must be read cell by cell.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ReadPlain(ReadOnlySpan<byte> line, Span<(ulong Field, bool Fits)> cells)
    {
        ReadOnlySpan<byte> classes = _classes.AsSpan(0, 256);
        uint radix = _base;
        int count = 0;
        for (int i = 0; i < line.Length; i++)
        {
            if (classes[line[i]] == Separator)
            {
                continue;
            }

            bool negative = line[i] == '-' && radix == 10;
            if (_prefixed && !(i + 2 < line.Length && line[i] == '0' && (line[i + 1] | 0x20) == _style.PrefixLetter))
            {
                return -1;
            }

            int start = i += _prefixed ? 2 : negative ? 1 : 0;
            ulong magnitude = 0;
            for (uint digit; (uint)i < (uint)line.Length && (digit = classes[line[i]]) < radix; i++)
            {
                magnitude = (magnitude * radix) + digit;
            }

            if (i == start || i - start > _mostDigits || count == cells.Length || (i < line.Length && classes[line[i]] != Separator))
            {
                return -1;
            }

            cells[count++] = Fit(magnitude, negative, i - start);
        }

        return count;
    }

    /// <summary>A number's digits without their prefix, or null if it is not in this style's radix.</summary>
    public string? DigitsOf(DumpNumber number)
    {
        string digits = number.Digits;
        if (_prefixed && digits != "0")
        {
            digits = digits is ['0', char letter, _, ..] && letter == _style.PrefixLetter ? digits[2..] : DumpNumber.IsUnknown(digits) ? digits : "";
        }

        bool belongs = digits.Length > 0 && (number.Stated ?? _style.Radix) == _style.Radix && (!number.Negative || _style.Radix == Radix.Decimal)
            && digits.All(digit => DumpNumber.ValueOf(digit) is int value && (value < _base || value > 15));
        return belongs ? digits : null;
    }

    public (ulong Field, Flaw Flaw) Read(string digits, bool negative)
    {
        if (DumpNumber.IsUnknown(digits))
        {
            return (0, Flaw.Unknown);
        }

        UInt128 magnitude = 0;
        foreach (char digit in digits)
        {
            magnitude = magnitude > ulong.MaxValue ? magnitude : (magnitude * _base) + (uint)DumpNumber.ValueOf(digit);
        }

        return magnitude <= ulong.MaxValue && Fit((ulong)magnitude, negative, Math.Min(digits.Length, _mostDigits)) is (var field, true)
            ? (field, Flaw.None)
            : (0, Flaw.Misfit);
    }

    /// <summary>Cuts a whole sample into its fields, from the lowest bits up.</summary>
    public IEnumerable<(ulong Field, Flaw Flaw)> ReadBus(string digits, int count)
    {
        // 0, 1, or more for an unknown bit. A number that is too short was cut, so it is not padded.
        int BitAt(int place) => DumpNumber.ValueOf(digits[^(1 + (place / _bitsInDigit))]) is < 16 and int value ? (value >> (place % _bitsInDigit)) & 1 : 2;
        int given = digits.Length * _bitsInDigit;
        bool fits = given >= count * _bits && Enumerable.Range(count * _bits, given - (count * _bits)).All(place => BitAt(place) != 1);
        for (int index = 0; index < count; index++)
        {
            (ulong field, Flaw flaw) = (0, fits ? Flaw.None : Flaw.Misfit);
            for (int bit = 0; bit < _bits && flaw == Flaw.None; bit++)
            {
                int value = BitAt((index * _bits) + bit);
                (field, flaw) = value > 1 ? (0, Flaw.Unknown) : (field | ((ulong)value << bit), Flaw.None);
            }

            yield return (field, flaw);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (ulong Field, bool Fits) Fit(ulong magnitude, bool negative, int digits)
    {
        if (!_signed)
        {
            return (magnitude, magnitude <= _mask && (!negative || magnitude == 0));
        }

        if (_base != 10 && digits * _bitsInDigit >= _bits)
        {
            int spare = 64 - (digits * _bitsInDigit);
            long value = (long)(magnitude << spare) >> spare;
            (negative, magnitude) = (value < 0, (ulong)(value < 0 ? -value : value));
        }

        return ((negative ? 0 - magnitude : magnitude) & _mask, magnitude <= (_mask >> 1) + (negative ? 1UL : 0));
    }
}
