using LeoHybrid.Reference;

namespace LeoHybrid.Vectors;

/// <summary>A cause that accounts for every word of a dump.</summary>
/// <param name="Kind">Its name for scripts.</param>
/// <param name="Text">The same for people, with its particulars.</param>
internal sealed record Diagnosis(string Kind, string Text);

/// <summary>Tries the usual causes of a mismatch, the simplest first.</summary>
internal static class Diagnoser
{
    public static Diagnosis? Find(Tally tally)
    {
        if (tally.Mismatches == 0)
        {
            return null;
        }

        if (tally.Found != tally.Dump.Memory.Count || tally.Unknown + tally.Misfits > 0)
        {
            return TimingFaults.Find(tally);
        }

        var evidence = new Evidence(tally);
        return WordFaults.Constant(evidence)
            ?? WordFaults.Mapped(evidence)
            ?? OrderFaults.Find(evidence)
            ?? TimingFaults.Find(tally)
            ?? ModelFaults.Find(evidence)
            ?? WordFaults.Shifted(evidence)
            ?? OtherFile(tally.Dump)
            ?? WordFaults.StuckBits(evidence);
    }

    /// <summary>Whether the dump is another signal or case, which the manifest's hashes tell without opening any file.</summary>
    private static Diagnosis? OtherFile(Dump dump)
    {
        var files = new SetFiles(_ => Stream.Null);
        using (var writer = new MemWriter(files.Create(dump.File.Name), dump.Memory.Bits))
        {
            foreach (ArraySegment<ulong> block in dump.Blocks())
            {
                writer.Write(block);
            }
        }

        string[] same = [.. dump.Memory.Set.Manifest.Files.Where(file => file.Value == files.Hashes[dump.File.Name]).Select(file => file.Key).Take(3)];
        return same.Length == 0 ? null : new Diagnosis("other-file", $"these are the words of {Wording.Either(same)}");
    }
}
