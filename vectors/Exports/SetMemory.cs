using LeoHybrid.FixedPoint;

namespace LeoHybrid.Vectors;

/// <summary>One .mem file of a set, as a table of words.</summary>
/// <param name="Set">The set.</param>
/// <param name="Path">The file, within the set.</param>
/// <param name="Bits">Bits in a word.</param>
/// <param name="Rows">What the words are grouped by, such as samples.</param>
/// <param name="Columns">What the words of one row are indexed by, such as antennas.</param>
internal sealed record SetMemory(VectorSet Set, string Path, int Bits, SetMemory.Axis Rows, SetMemory.Axis Columns)
{
    private const int BlockWords = 4096;

    /// <summary>The signal whose format the words have, or null for codes, selects and angles.</summary>
    public Signal? Signal { get; init; }

    /// <summary>The file's name without folder or extension, such as <c>phase_codes</c>.</summary>
    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    public long Count => (long)Rows.Count * Columns.Count;

    /// <summary>The format of each half of a word, or null where a word is one unsigned number.</summary>
    public FixedFormat? Complex => Signal is { } signal && signal.IsComplex() ? Set.Formats[signal] : null;

    /// <summary>Whole rows that are worth handling at once.</summary>
    public int BlockRows => Math.Clamp(BlockWords / Columns.Count, 1, Rows.Count);

    public static IEnumerable<SetMemory> Rotors(VectorSet set) =>
        new[] { (SetLayout.RotorHigh, set.Shape.HighBits), (SetLayout.RotorLow, set.Shape.LowBits) }.Select(
            table => Of(set, table.Item1, FixedPoint.Signal.Rotor, new("code", 1 << table.Item2), Axis.None));

    /// <summary>The words of V, W and β.</summary>
    public static IEnumerable<SetMemory> Beam(VectorSet set, string caseName)
    {
        BeamformerShape shape = set.Shape;
        (Axis chains, Axis slots) = (new("chain", shape.RfChains), new("slot", shape.Reach));
        SetMemory Words(Signal signal, Axis rows, Axis columns) => Of(set, SetLayout.Words(caseName, signal), signal, rows, columns);
        return
        [
            new(set, SetLayout.PhaseCodes(caseName), shape.HighBits, chains, slots),
            Selects(set, caseName),
            Words(FixedPoint.Signal.Weight, chains, new("terminal", shape.Terminals)),
            Words(FixedPoint.Signal.Beta1, Axis.None, Axis.None),
            Words(FixedPoint.Signal.Beta3, Axis.None, Axis.None),
        ];
    }

    public static SetMemory Selects(VectorSet set, string caseName) =>
        new(set, SetLayout.SwitchSelects(caseName), set.Shape.SelectBits, new("chain", set.Shape.RfChains), new("slot", set.Shape.Reach));

    public static SetMemory Stream(VectorSet set, VectorCase entry, Signal signal) =>
        Of(set, SetLayout.Words(entry.Name, signal), signal, new("sample", entry.Samples), new(signal.IndexName(), set.Shape.WordsPerSample(signal)));

    /// <summary>Every file of words in a case's folder.</summary>
    public static IEnumerable<SetMemory> OfCase(VectorSet set, VectorCase entry) =>
    [
        .. Signals.Streams.Select(signal => Stream(set, entry, signal)),
        .. Beam(set, entry.Name),
        .. entry.HasAngles
            ? [new(set, SetLayout.Angles(entry.Name), PhaseQuantizer.AngleBits, new("chain", set.Shape.RfChains), new("antenna", set.Shape.Reach))]
            : Array.Empty<SetMemory>(),
    ];

    /// <summary>Opens the file, once it is known to match the manifest.</summary>
    public MemReader Open() => Set.OpenWords(Path, Bits, Count);

    /// <summary>Streams the words in whole rows, handing out the same buffer again and again.</summary>
    public IEnumerable<ArraySegment<ulong>> Blocks(CancellationToken cancellation)
    {
        using MemReader reader = Open();
        ulong[] buffer = new ulong[BlockRows * Columns.Count];
        for (int read; (read = reader.Read(buffer)) > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return new ArraySegment<ulong>(buffer, 0, read);
        }
    }

    /// <summary>Streams the words, each with its place in the file.</summary>
    public IEnumerable<(long Index, ulong Word)> Words(CancellationToken cancellation = default)
    {
        long index = 0;
        foreach (ArraySegment<ulong> block in Blocks(cancellation))
        {
            foreach (ulong word in block)
            {
                yield return (index++, word);
            }
        }
    }

    private static SetMemory Of(VectorSet set, string path, Signal signal, Axis rows, Axis columns) =>
        new(set, path, set.Formats.WordBits(signal), rows, columns) { Signal = signal };

    /// <summary>One side of the table. It has no name where the table does not extend that way.</summary>
    internal sealed record Axis(string? Name, int Count)
    {
        public static Axis None { get; } = new(null, 1);
    }
}
