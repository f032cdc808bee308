using LeoHybrid.Reference;

namespace LeoHybrid.Vectors;

/// <summary>The styles that the start of a dump may be written in. The expected words have no say in this.</summary>
internal sealed class DumpSurvey
{
    private const int NumbersSurveyed = 512;

    private readonly DumpTable _table;
    private readonly SetMemory _memory;
    private readonly DumpHints _hints;
    private readonly List<DumpNumber> _numbers = [];

    private DumpSurvey(DumpFile file, DumpTable table, SetMemory memory, DumpHints hints)
    {
        (_table, _memory, _hints) = (table, memory, hints);
        using DumpLines lines = file.Open();
        while (_numbers.Count < NumbersSurveyed && lines.TryRead(out ReadOnlySpan<byte> line))
        {
            // The last line may have been cut, so it says nothing of the others.
            if (lines.Number >= table.FirstLine && (!lines.Unterminated || _numbers.Count == 0))
            {
                _numbers.AddRange((table.Pick(DumpTable.Cells(DumpTable.Text(line), table.Separators)) ?? []).Select(DumpNumber.Parse).OfType<DumpNumber>());
            }
        }
    }

    private IEnumerable<Layout> Layouts => Enum.GetValues<Layout>().Where(layout => layout switch
    {
        _ when _hints.Layout is not null => layout == _hints.Layout,
        Layout.Iq => _memory.Complex is not null && (_table.Numbers == 1 || _table.Numbers % 2 == 0),
        Layout.Bus => !_table.NamesParts && _memory.Columns.Count > 1,
        _ => !_table.NamesParts || _memory.Complex is null,
    });

    /// <summary>The likeliest style comes first.</summary>
    public static DumpStyle[] Styles(DumpFile file, DumpTable table, SetMemory memory, DumpHints hints)
    {
        DumpStyle[] styles = [.. new DumpSurvey(file, table, memory, hints).Styles()];
        return styles.Length > 0 ? styles : throw new InputException(
            $"{file.Name}:{table.FirstLine}: cannot tell which words its {Wording.Count(table.Numbers, "number")} a line are; "
            + "say so with --columns, --layout or --radix");
    }

    private static bool MayBeBinary(DumpNumber number) => number.Digits.All(digit => DumpNumber.ValueOf(digit) is < 2 or > 15);

    private IEnumerable<DumpStyle> Styles()
    {
        Radix? radix = _hints.Radix ?? _numbers.Select(number => number.Stated).FirstOrDefault(stated => stated is not null);
        DumpStyle[] based = [.. new[] { Radix.Hex, Radix.Binary }.Where(each => (radix ?? each) == each).SelectMany(Based)];
        if (based.Any(style => style.Prefixed))
        {
            (based, radix) = ([.. based.Where(style => style.Prefixed)], based.First(style => style.Prefixed).Radix);
        }

        // Numbers that are all padded to just the digits of one style are in that style, or are I and Q from wider registers.
        bool padded = based.Any(style => IsFull(style) && (style.Radix == Radix.Hex || style.Prefixed || _numbers.TrueForAll(MayBeBinary)));
        bool zeroPadded = padded && _numbers.Exists(number => number.Digits is ['0', _, ..]) && !_numbers.Exists(number => number.Negative);
        IEnumerable<DumpStyle> decimals = radix == Radix.Decimal || (radix is null && !zeroPadded)
            ? Layouts.Where(layout => layout != Layout.Bus).Select(layout => new DumpStyle(Radix.Decimal, layout, Signed: false))
            : [];
        return decimals.Where(FitsColumns)
            .Concat(based.Where(style => IsFull(style) || (FitsColumns(style) && MayBeLoose(style, padded, stated: radix is not null))))
            .SelectMany(WithSigns);
    }

    private IEnumerable<DumpStyle> WithSigns(DumpStyle style) =>
        _memory.Complex is null || style.Layout == Layout.Bus ? [style]
        : style.Radix == Radix.Decimal ? [style with { Signed = true }, style]
        : style.Digits * style.BitsInDigit == style.Bits(_memory) ? [style]
        : [style, style with { Signed = true }];

    private bool IsFull(DumpStyle style) => style.Digits == style.FullDigits(_memory);

    /// <summary>Several complex words stand in a line only as a whole sample, since two numbers are far more often I and Q.</summary>
    private bool FitsColumns(DumpStyle style) =>
        style.Layout != Layout.Packed || _hints.Layout is not null || _memory.Complex is null || _table.Numbers <= 1 || _table.Numbers == _memory.Columns.Count;

    /// <summary>Whether numbers with more or fewer digits than a style's own may be in it all the same.</summary>
    private bool MayBeLoose(DumpStyle style, bool padded, bool stated) =>
        _hints is { Layout: not null, Radix: not null }
        || ((style.Layout != Layout.Bus || _hints.Layout is not null)
            && (!padded || (style.Layout == Layout.Iq && _table.Numbers == 2))
            && (style.Radix == Radix.Hex || stated || style.Digits > style.FullDigits(_memory)));

    private IEnumerable<DumpStyle> Based(Radix radix)
    {
        DumpStyle[] styles = [.. Layouts.Select(layout => new DumpStyle(radix, layout, Signed: false))];
        bool IsFullLength(int digits) => styles.Any(style => style.FullDigits(_memory) == digits);
        int[] lengths = [.. _numbers.Select(number => number.Digits.Length).Distinct()];
        int digits = lengths is [int only] ? only : 0;

        // In a dump of four hex digits, 0x12 has an unknown digit, and 0b10 is no binary number.
        string prefix = radix == Radix.Hex ? "0x" : "0b";
        bool prefixed = _numbers.Exists(number => number.Digits.Length > 2)
            && _numbers.TrueForAll(number => number.Digits == "0" || number.Digits.StartsWith(prefix, StringComparison.Ordinal))
            && (IsFullLength(digits - 2) || !Layouts.Any(layout => new DumpStyle(Radix.Hex, layout, Signed: false).FullDigits(_memory) == digits));
        return styles.Select(style => style with { Prefixed = prefixed, Digits = prefixed ? Math.Max(0, digits - 2) : digits });
    }
}
