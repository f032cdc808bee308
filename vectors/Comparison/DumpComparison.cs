using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;

namespace LeoHybrid.Vectors;

/// <summary>The verdict on a dump, and its cause if one explains all of it.</summary>
internal sealed record DumpComparison(Tally Tally, Diagnosis? Diagnosis)
{
    private const int WordsTried = 1024;

    // A faulty design may give some numbers that are out of range. More than this share means that the style is wrong.
    private const double FewMisfits = 0.1;

    // A dump cannot spell this many different right words in the wrong style by chance.
    private const int ConvincingWords = 16;

    /// <exception cref="InputException">The expected file is damaged, or the dump is not numbers or is ambiguous.</exception>
    public static DumpComparison Run(SetMemory memory, string path, DumpHints hints, CancellationToken cancellation)
    {
        CheckHints(memory, hints);
        using var file = new DumpFile(path, mostPiped: (64 << 20) + (1024 * memory.Count), cancellation);
        memory.Set.RequireIntact(memory.Path);
        var table = DumpTable.Find(file, memory, hints.Columns);
        Dump[] readings = [.. DumpSurvey.Styles(file, table, memory, hints).Select(style => new Dump(file, table, style, memory, cancellation))];
        if (readings.Length > 1)
        {
            (Dump Dump, double Misfits)[] tried = [.. Readable(readings, dump => (dump, MisfitsAtStart(dump)))];
            double allowed = Math.Max(FewMisfits, tried.Min(each => each.Misfits));
            readings = [.. tried.Where(each => each.Misfits <= allowed).Select(each => each.Dump)];
        }

        List<Tally> tallies = [];
        foreach (Tally tally in Readable(readings, dump => new Tally(dump)))
        {
            if (tally.Passed && IsConvincing(memory, cancellation))
            {
                return new DumpComparison(tally, null);
            }

            tallies.Add(tally);
        }

        Tally[] best = [.. tallies.OrderBy(tally => tally.Mismatches + tally.Misfits + Math.Abs(tally.Found - memory.Count))];
        if (best[0].Passed && Array.Find(best, tally => !tally.Passed && tally.Misfits == 0) is { } rival)
        {
            throw Ambiguous(path, best[0].Dump.Style, rival.Dump.Style);
        }

        return best.Select(tally => new DumpComparison(tally, Diagnoser.Find(tally))).FirstOrDefault(result => result.Diagnosis is not null)
            ?? new DumpComparison(best[0], null);
    }

    private static void CheckHints(SetMemory memory, DumpHints hints)
    {
        if (hints.Layout == Layout.Iq && memory.Complex is null)
        {
            throw new InputException($"--layout: {memory.Name} is not complex, so it has no I and Q");
        }

        if (hints is { Layout: Layout.Bus, Radix: Radix.Decimal })
        {
            throw new InputException("--layout: a bus must be in hex or binary");
        }
    }

    /// <summary>Tries each style, and passes over those that the text is not in, unless that is all of them.</summary>
    private static IEnumerable<T> Readable<T>(Dump[] readings, Func<Dump, T> read)
    {
        List<(Dump Dump, InputException Error)> refusals = [];
        foreach (Dump dump in readings)
        {
            T result;
            try
            {
                result = read(dump);
            }
            catch (InputException e)
            {
                refusals.Add((dump, e));
                continue;
            }

            yield return result;
        }

        if (refusals.Count == readings.Length)
        {
            // The style that got furthest is the dump's own, so its complaint is the true one.
            throw refusals.MaxBy(refusal => refusal.Error.Data[DumpLines.LineKey] as long?).Error;
        }
    }

    private static double MisfitsAtStart(Dump dump)
    {
        using DumpReader reader = dump.Open();
        var flaws = new Flaw[WordsTried];
        int read = reader.Read(new ulong[WordsTried], flaws);
        return (double)flaws.Count(flaw => flaw == Flaw.Misfit) / Math.Max(1, read);
    }

    private static bool IsConvincing(SetMemory memory, CancellationToken cancellation) =>
        memory.Words(cancellation).DistinctBy(entry => entry.Word).Skip(ConvincingWords - 1).Any();

    private static InputException Ambiguous(string path, DumpStyle passing, DumpStyle failing) => new(
        $"{path}: passes as {passing}, but fails as {failing}, and its text fits both; say which with "
        + (passing.Radix != failing.Radix
            ? $"--radix {passing.Radix.Name()} or --radix {failing.Radix.Name()}"
            : $"--layout {passing.Layout.Name()} or --layout {failing.Layout.Name()}"));
}
