using LeoHybrid.Reference;

namespace LeoHybrid.Vectors;

/// <summary>Causes that move the right words along the stream: a latency, a late start, and samples that are lost or added.</summary>
internal static class TimingFaults
{
    private const int LongestLagSamples = 4096;
    private const int LongestLagWords = 1 << 18;
    private const int WordsMatched = 8192;
    private const int LagsTried = 8;

    // Fewer bits than this could line up by chance.
    private const int LeastBits = 64;

    public static Diagnosis? Find(Tally tally) => tally.Dump.Memory.Rows.Name == "sample" ? AtStart(tally) ?? InStream(tally) : null;

    private static Diagnosis? AtStart(Tally tally)
    {
        SetMemory memory = tally.Dump.Memory;
        int columns = memory.Columns.Count;
        int longest = Math.Min(LongestLagSamples * columns, LongestLagWords);
        ulong?[] actual = [.. tally.Dump.Words().Take(longest + WordsMatched)];
        ulong?[] expected = [.. Expected(tally).Take(longest + WordsMatched)];

        // A lag must line up at least half of the case, and account for more than the words that it leaves out.
        bool Counts(int lag) => Math.Min(tally.Found - Math.Max(lag, 0), memory.Count + Math.Min(lag, 0)) is var overlap
            && 2 * overlap >= memory.Count && overlap * memory.Bits >= LeastBits
            && (lag > 0 ? tally.LastMismatch >= lag || tally.Found >= memory.Count + lag : tally.First[0].Index < overlap);
        int found = Lags(actual, expected, longest).Concat(Lags(expected, actual, longest).Select(lag => -lag))
            .Where(Counts).OrderBy(lag => lag % columns != 0).ThenBy(Math.Abs).Take(LagsTried)
            .FirstOrDefault(lag => LinesUp(tally, from: 0, lag));
        return found switch
        {
            > 0 => new Diagnosis("latency", $"a latency of {Extent(found, columns)}: after that much, the dump is the expected words"),
            < 0 => new Diagnosis("missed-start", $"the dump lacks the first {Extent(-found, columns)}, as when a latency is taken to be longer than it is"),
            _ => null,
        };
    }

    /// <summary>One gap or insertion at the first mismatch, whose size the dump's length gives.</summary>
    private static Diagnosis? InStream(Tally tally)
    {
        SetMemory memory = tally.Dump.Memory;
        (long first, long lag, int columns) = (tally.First[0].Index, tally.Found - memory.Count, memory.Columns.Count);
        long from = lag % columns == 0 ? first - (first % columns) : first;
        return lag == 0 || (Math.Min(tally.Found, memory.Count) - first) * memory.Bits < LeastBits || !LinesUp(tally, from, lag) ? null
            : lag > 0 ? new Diagnosis("inserted", $"{Extent(lag, columns)} too many at sample {from / columns}; the rest is right")
            : new Diagnosis("dropped", $"{Extent(-lag, columns)} lost at sample {from / columns}; the rest is right");
    }

    /// <summary>The places in one stream at which the start of another stands. A stream that never changes stands nowhere.</summary>
    private static IEnumerable<int> Lags(ulong?[] stream, ulong?[] start, int longest)
    {
        int change = Array.FindIndex(start, word => word != start[0]);
        return change < 0 ? [] : Enumerable.Range(1, Math.Clamp(stream.Length - change - 1, 0, longest)).Where(lag =>
            stream[lag + change] == start[change] && stream[lag + change - 1] == start[0]
            && stream.Skip(lag).Zip(start).Take(Math.Min(change + 1, WordsMatched)).All(pair => pair.First == pair.Second)
            && stream.Skip(lag + change).Zip(start.Skip(change)).Take(4).All(pair => pair.First == pair.Second));
    }

    /// <summary>Whether all words from a place on agree, once the dump is moved back by a lag.</summary>
    private static bool LinesUp(Tally tally, long from, long lag) =>
        After(tally.Dump.Words(), from + Math.Max(lag, 0)).Zip(After(Expected(tally), from + Math.Max(-lag, 0))).All(pair => pair.First == pair.Second);

    private static IEnumerable<ulong?> Expected(Tally tally) => tally.Dump.Memory.Words(tally.Dump.Cancellation).Select(entry => (ulong?)entry.Word);

    // Skip takes an int, and a stream can be longer.
    private static IEnumerable<ulong?> After(IEnumerable<ulong?> words, long count) => words.SkipWhile(_ => count-- > 0);

    private static string Extent(long words, int columns) => words % columns == 0 ? Wording.Count(words / columns, "sample") : Wording.Count(words, "word");
}
