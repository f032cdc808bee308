namespace LeoHybrid.Vectors;

/// <summary>A dump, taken as the words of one memory in one style.</summary>
internal sealed record Dump(DumpFile File, DumpTable Table, DumpStyle Style, SetMemory Memory, CancellationToken Cancellation)
{
    public DumpReader Open() => new(File, Table, Style, Memory);

    /// <summary>Streams the words in blocks like those of <see cref="SetMemory.Blocks"/>, for a dump that is known to have no flaws.</summary>
    public IEnumerable<ArraySegment<ulong>> Blocks()
    {
        using DumpReader reader = Open();
        ulong[] words = new ulong[Memory.BlockRows * Memory.Columns.Count];
        var flaws = new Flaw[words.Length];
        for (int read; (read = reader.Read(words, flaws)) > 0;)
        {
            Cancellation.ThrowIfCancellationRequested();
            yield return new ArraySegment<ulong>(words, 0, read);
        }
    }

    /// <summary>Streams the words one by one, with null for each that has a flaw.</summary>
    public IEnumerable<ulong?> Words()
    {
        using DumpReader reader = Open();
        (ulong[] words, Flaw[] flaws) = (new ulong[1024], new Flaw[1024]);
        for (int read; (read = reader.Read(words, flaws)) > 0;)
        {
            Cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < read; i++)
            {
                yield return flaws[i] == Flaw.None ? words[i] : null;
            }
        }
    }
}
