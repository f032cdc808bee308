using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LeoHybrid.FixedPoint;

namespace LeoHybrid.Vectors;

/// <summary>One word of a dump that is not the expected one.</summary>
/// <param name="Index">Its place in the file.</param>
/// <param name="Expected">The right word.</param>
/// <param name="Actual">The dump's word, if it has no flaw.</param>
/// <param name="Flaw">Why it has none.</param>
/// <param name="Text">What stands there in that case.</param>
internal sealed record WordMismatch(long Index, ulong Expected, ulong Actual, Flaw Flaw, string? Text);

/// <summary>How a dump, read in one style, differs from the expected words.</summary>
internal sealed class Tally
{
    private const int MostListed = 10;

    private readonly List<WordMismatch> _first = [];
    private readonly bool[] _wrongColumns;
    private readonly FixedFormat? _complex;

    /// <summary>Reads the whole of both, in memory that does not grow with them.</summary>
    public Tally(Dump dump)
    {
        SetMemory memory = dump.Memory;
        (Dump, _complex, _wrongColumns) = (dump, memory.Complex, new bool[memory.Columns.Count]);
        using MemReader expectedFile = memory.Open();
        using DumpReader reader = dump.Open();
        int size = memory.BlockRows * memory.Columns.Count;
        (ulong[] expected, ulong[] actual, Flaw[] flaws) = (new ulong[size], new ulong[size], new Flaw[size]);
        for (int read; (read = reader.Read(actual, flaws)) > 0; Found += read)
        {
            dump.Cancellation.ThrowIfCancellationRequested();
            int both = expectedFile.Read(expected.AsSpan(0, read));
            (int unknown, int misfits) = (Count(flaws.AsSpan(0, read), Flaw.Unknown), Count(flaws.AsSpan(0, read), Flaw.Misfit));
            (Unknown, Misfits) = (Unknown + unknown, Misfits + misfits);
            if (unknown + misfits > 0 || !expected.AsSpan(0, both).SequenceEqual(actual.AsSpan(0, both)))
            {
                AddBlock(expected.AsSpan(0, both), actual, flaws, reader);
            }
        }
    }

    public Dump Dump { get; }

    /// <summary>Words in the dump.</summary>
    public long Found { get; }

    /// <summary>Words that differ, among those that both have.</summary>
    public long Mismatches { get; private set; }

    /// <summary>Words with an x or z.</summary>
    public long Unknown { get; }

    /// <summary>Numbers that are no word of the format.</summary>
    public long Misfits { get; }

    /// <summary>The largest difference in a real or imaginary part, in LSBs.</summary>
    public long LargestError { get; private set; }

    public IReadOnlyList<WordMismatch> First => _first;

    /// <summary>The place of the last word that differs.</summary>
    public long LastMismatch { get; private set; }

    /// <summary>The dump's words in the row of the first mismatch.</summary>
    public ulong[] FirstWrongRow { get; private set; } = [];

    public IEnumerable<int> WrongColumns => _wrongColumns.Index().Where(column => column.Item).Select(column => column.Index);

    public bool Passed => Mismatches == 0 && Found == Dump.Memory.Count;

    /// <summary>The dump's integers less the expected ones. A word that is one number has it as its imaginary part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (long Real, long Imaginary) Error(ulong expected, ulong actual)
    {
        ((long Real, long Imaginary) a, (long Real, long Imaginary) e) = (Integers(actual), Integers(expected));
        return (a.Real - e.Real, a.Imaginary - e.Imaginary);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (long Real, long Imaginary) Integers(ulong word) => _complex?.Unpack(word) ?? (0, (long)word);

    private static int Count(ReadOnlySpan<Flaw> flaws, Flaw kind) => MemoryMarshal.AsBytes(flaws).Count((byte)kind);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBlock(ReadOnlySpan<ulong> expected, ulong[] actual, Flaw[] flaws, DumpReader reader)
    {
        int columns = _wrongColumns.Length;
        for (int i = 0; i < expected.Length; i++)
        {
            if (flaws[i] == Flaw.None && expected[i] == actual[i])
            {
                continue;
            }

            FirstWrongRow = Mismatches++ == 0 ? actual.AsSpan(i - (i % columns), columns).ToArray() : FirstWrongRow;
            (_wrongColumns[i % columns], LastMismatch) = (true, Found + i);
            if (flaws[i] == Flaw.None)
            {
                (long real, long imaginary) = Error(expected[i], actual[i]);
                LargestError = Math.Max(LargestError, Math.Max(Math.Abs(real), Math.Abs(imaginary)));
            }

            if (_first.Count < MostListed)
            {
                _first.Add(new WordMismatch(Found + i, expected[i], actual[i], flaws[i], flaws[i] == Flaw.None ? null : reader.TextOf(Found + i)));
            }
        }
    }
}
