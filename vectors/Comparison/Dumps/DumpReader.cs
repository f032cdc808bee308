using System.Globalization;
using System.Runtime.CompilerServices;
using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;

namespace LeoHybrid.Vectors;

/// <summary>Streams the words of a dump in one style. Text that is no number in that style is refused, with its line.</summary>
internal sealed class DumpReader : IDisposable
{
    private const int FlawsQuoted = 32;

    private readonly DumpLines _lines;
    private readonly DumpTable _table;
    private readonly DumpStyle _style;
    private readonly SetMemory _memory;
    private readonly FieldReader _fields;
    private readonly int _wordsInBus, _halfBits;
    private readonly (ulong Field, bool Fits)[] _cells;
    private readonly Dictionary<long, string> _flawed = [];

    // Words that are read and not yet handed out.
    private ulong[] _words = new ulong[1024];
    private Flaw[] _flaws = new Flaw[1024];
    private int _held;
    private long _handedOut, _numbers;
    private long? _firstAddress;
    private (ulong Field, Flaw Flaw) _real;
    private bool _hasReal;

    public DumpReader(DumpFile file, DumpTable table, DumpStyle style, SetMemory memory)
    {
        (_table, _style, _wordsInBus, _halfBits) = (table, style, memory.Columns.Count, style.Layout == Layout.Iq ? memory.Bits / 2 : 0);
        _memory = memory;
        _fields = new FieldReader(style, _halfBits > 0 ? _halfBits : memory.Bits, table.Separators);
        _cells = new (ulong, bool)[style.Layout == Layout.Bus ? 0 : Math.Max(table.Width, 64)];
        _lines = file.Open();
    }

    /// <summary>The text of one of the first words that have a flaw.</summary>
    public string TextOf(long index) => _flawed.GetValueOrDefault(index, "?");

    /// <summary>Fills the destinations, or as much of them as the dump has left, and returns the number of words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Read(Span<ulong> words, Span<Flaw> flaws)
    {
        while (_held < words.Length && _lines.TryRead(out ReadOnlySpan<byte> line))
        {
            if ((_lines.Number < _table.FirstLine || !TryAddPlain(line)) && !line.StartsWith("//"u8))
            {
                AddLine(DumpTable.Text(line));
            }
        }

        if (_held < words.Length && _hasReal)
        {
            Add(0, Flaw.Misfit, "a real part alone");
        }

        int count = Math.Min(_held, words.Length);
        _words.AsSpan(0, count).CopyTo(words);
        _flaws.AsSpan(0, count).CopyTo(flaws);
        _words.AsSpan(count.._held).CopyTo(_words);
        _flaws.AsSpan(count.._held).CopyTo(_flaws);
        (_held, _handedOut) = (_held - count, _handedOut + count);
        return count;
    }

    public void Dispose() => _lines.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryAddPlain(ReadOnlySpan<byte> line)
    {
        int[]? columns = _table.Columns;
        int count = _lines.Unterminated ? -1 : _fields.ReadPlain(line, _cells);
        if (count < 0 || (columns is not null && count != _table.Width))
        {
            return false;
        }

        count = columns?.Length ?? count;
        if (SplitsAWord(count))
        {
            return false;
        }

        for (int i = 0; i < count; i++)
        {
            if (!_cells[columns is null ? i : columns[i]].Fits)
            {
                return false;
            }
        }

        for (int i = 0; i < count; i++)
        {
            Add(_cells[columns is null ? i : columns[i]].Field, Flaw.None);
        }

        _numbers += count;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SplitsAWord(int numbers) => _halfBits > 0 && numbers % 2 == 1 && _table.Numbers % 2 == 0;

    private void AddLine(string line)
    {
        if (DontCares.IsWord(line, _memory))
        {
            AddWord(0, Flaw.Unknown, line.Trim());
            _numbers++;
        }
        else if (_lines.Number >= _table.FirstLine)
        {
            AddCells(DumpTable.Cells(DontCares.AsUnknown(line, _style, _memory), _table.Separators));
        }
    }

    private void AddCells(string[] cells)
    {
        if (cells is [['@', .. var address], ..])
        {
            FollowAddress(address);
            cells = cells[1..];
        }

        string[]? picked = cells.Length == 0 ? [] : _table.Pick(cells);
        if ((picked is null || SplitsAWord(picked.Length)) && !_lines.Unterminated)
        {
            throw _lines.Error($"the line has {Wording.Count(cells.Length, "cell")}, and line {_table.FirstLine} has {_table.Width}");
        }

        foreach ((int i, string cell) in (picked ?? []).Index())
        {
            AddNumber(cell, mayBeCut: _lines.Unterminated && i == picked!.Length - 1);
            _numbers++;
        }

        if (picked is null)
        {
            AddWord(0, Flaw.Misfit, "a line cut short");
        }
    }

    private void AddNumber(string cell, bool mayBeCut)
    {
        DumpNumber? number = DumpNumber.Parse(cell);
        if (number is { Fractional: true })
        {
            throw _lines.Error($"{Wording.Quote(cell)} is not plainly a whole number; dump the words as integers, unscaled and with no thousands separator");
        }

        string? digits = number is null ? null : _fields.DigitsOf(number.Value);
        if (mayBeCut && (digits is null ? cell is "-" or "0x" or "0b" : digits.Length < _style.Digits))
        {
            Add(0, Flaw.Misfit, $"{cell} (cut short)");
        }
        else if (digits is null)
        {
            throw _lines.Error($"{Wording.Quote(cell)} is not a {(number is null ? "" : $"{_style.Radix.Name()} ")}number");
        }
        else
        {
            foreach ((ulong field, Flaw flaw) in
                _style.Layout == Layout.Bus ? _fields.ReadBus(digits, _wordsInBus) : [_fields.Read(digits, number!.Value.Negative)])
            {
                Add(field, flaw, cell);
            }
        }
    }

    // A gap in the addresses would leave words unchecked, and a step back would overwrite some.
    private void FollowAddress(string text)
    {
        if (!uint.TryParse(text, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out uint address))
        {
            throw _lines.Error($"{Wording.Quote($"@{text}")} is not an address in hex");
        }

        long next = (_firstAddress ??= address - _numbers) + _numbers;
        if (address != next)
        {
            throw _lines.Error($"the address jumps to @{address:x} where @{next:x} comes next");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(ulong field, Flaw flaw, string? text = null)
    {
        if (_halfBits == 0)
        {
            AddWord(field, flaw, text);
        }
        else if (_hasReal = !_hasReal)
        {
            _real = (field, flaw);
            Quote(flaw, text);
        }
        else
        {
            AddWord((_real.Field << _halfBits) | field, _real.Flaw == Flaw.None ? flaw : _real.Flaw, text);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddWord(ulong word, Flaw flaw, string? text)
    {
        if (_held == _words.Length)
        {
            Array.Resize(ref _words, 2 * _held);
            Array.Resize(ref _flaws, 2 * _held);
        }

        Quote(flaw, text);
        (_words[_held], _flaws[_held]) = (word, flaw);
        _held++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Quote(Flaw flaw, string? text)
    {
        if (flaw != Flaw.None && text is not null && _flawed.Count < FlawsQuoted)
        {
            _flawed.TryAdd(_handedOut + _held, text);
        }
    }
}
