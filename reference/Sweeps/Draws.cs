namespace LeoHybrid.Reference;

/// <summary>Independent repeats of a scenario, and the threads that solve them.</summary>
internal static class Draws
{
    public const string SameTerminals = "The scenario places its own terminals, so the draws differ only in the solver's random starts.";

    // A spreadsheet keeps 15 digits, and so keeps a seed of this many bits.
    private const int SeedBits = 48;

    /// <summary>Draw 0 is the scenario itself. The seeds of the others are scrambled, so that sweeps from seeds 1 and 2 share no draw.</summary>
    public static Scenario Of(Scenario scenario, int draw) => scenario with { Seed = Seed(scenario.Seed, draw) };

    public static ulong Seed(ulong first, int draw) =>
        draw == 0 ? first : new SeededRandom(first, FormattableString.Invariant($"draw {draw}")).NextUInt64() >> (64 - SeedBits);

    /// <summary>Gives each thread the next job as it comes free. Progress is the share of jobs done.</summary>
    public static void Run<T>(IReadOnlyCollection<T> jobs, int threads, Action<T> run, IProgress<double>? progress, CancellationToken cancellation)
    {
        int done = 0;
        Cores.Each(jobs, threads, RunAndReport, cancellation);

        void RunAndReport(T job, long index)
        {
            run(job);
            progress?.Report((double)Interlocked.Increment(ref done) / jobs.Count);
        }
    }
}
