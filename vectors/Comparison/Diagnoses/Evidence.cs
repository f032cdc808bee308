namespace LeoHybrid.Vectors;

/// <summary>Says what a faulty design would dump, given whole rows of one of the set's files.</summary>
internal delegate void Prediction(ReadOnlySpan<ulong> source, Span<ulong> predicted);

/// <summary>A failed dump of the right length and with no flaws, against which causes are tested.</summary>
internal sealed class Evidence(Tally tally)
{
    private readonly Dictionary<SetMemory, ulong[]> _rows = [];

    public Tally Tally => tally;

    public Dump Dump => tally.Dump;

    public SetMemory Memory => tally.Dump.Memory;

    /// <summary>Whether a prediction from the expected words gives every word of the dump.</summary>
    public bool Confirms(Prediction predict) => Confirms(Memory, predict);

    /// <summary>The same from a file with the same rows. Most causes fall at the first wrong row, which spares reading the dump again.</summary>
    public bool Confirms(SetMemory source, Prediction predict)
    {
        ulong[] row = new ulong[Memory.Columns.Count];
        predict(WitnessRow(source), row);
        if (!row.AsSpan().SequenceEqual(tally.FirstWrongRow))
        {
            return false;
        }

        using MemReader reader = source.Open();
        (ulong[] given, ulong[] predicted) = (new ulong[Memory.BlockRows * source.Columns.Count], new ulong[Memory.BlockRows * row.Length]);
        return Dump.Blocks().All(block =>
        {
            int read = reader.Read(given);
            predict(given.AsSpan(0, read), predicted.AsSpan(0, block.Count));
            return predicted.AsSpan(0, block.Count).SequenceEqual(block);
        });
    }

    public bool ConfirmsEach(Func<ulong, ulong> map) => Confirms((source, predicted) =>
    {
        for (int i = 0; i < source.Length; i++)
        {
            predicted[i] = map(source[i]);
        }
    });

    private ulong[] WitnessRow(SetMemory source)
    {
        if (!_rows.TryGetValue(source, out ulong[]? row))
        {
            (long block, long within) = Math.DivRem(tally.First[0].Index / Memory.Columns.Count, source.BlockRows);
            _rows[source] = row = [.. source.Blocks(Dump.Cancellation).ElementAt((int)block).Slice((int)within * source.Columns.Count, source.Columns.Count)];
        }

        return row;
    }
}
