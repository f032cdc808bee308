using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace LeoHybrid.Reference;

/// <summary>Shares work between the processor's cores. No part depends on another, so the bits do not depend on the cores.</summary>
internal static class Cores
{
    /// <summary>Complex multiplications below which moving a kernel's data to another core costs more than it saves.</summary>
    private const long WorthSharing = 1_000_000;

    [ThreadStatic]
    private static bool _isAlone;

    /// <summary>How many threads should share a kernel of some complex multiplications.</summary>
    public static int For(long multiplications) =>
        multiplications < 2 * WorthSharing || _isAlone ? 1 : (int)Math.Min(Environment.ProcessorCount, multiplications / WorthSharing);

    /// <summary>Cuts a range into a part for each thread, at multiples of a grain, and works on each part's start and length.</summary>
    public static void Share(int threads, int length, int grain, Action<int, int> work)
    {
        int grains = (length + grain - 1) / grain;
        int parts = Math.Min(threads, grains);
        Parallel.For(0, parts, part =>
        {
            int first = grains * part / parts * grain;
            int end = Math.Min(length, grains * (part + 1) / parts * grain);
            work(first, end - first);
        });
    }

    /// <summary>Starts a job on another core, or does it at once if it has too few complex multiplications or no core is free.</summary>
    /// <returns>What waits for the job's result.</returns>
    public static Func<T> Beside<T>(long multiplications, Func<T> job)
    {
        if (For(multiplications) == 1)
        {
            T result = job();
            return () => result;
        }

        return Task.Run(() => Alone(job)).GetAwaiter().GetResult;
    }

    /// <summary>Gives each thread the next job, with its index, as it comes free. A job's exception is thrown as it is.</summary>
    public static void Each<TJob>(IEnumerable<TJob> jobs, int threads, Action<TJob, long> work, CancellationToken cancellation = default)
    {
        try
        {
            Parallel.ForEach(
                Partitioner.Create(jobs, EnumerablePartitionerOptions.NoBuffering),
                new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation },
                (job, _, index) => Alone(() => work(job, index)));
        }
        catch (AggregateException e)
        {
            ExceptionDispatchInfo.Throw(e.InnerExceptions[0]);
        }
    }

    /// <summary>Keeps a job's kernels on its own thread, for a caller that shares out whole jobs itself.</summary>
    public static void Alone(Action job) => Alone(() =>
    {
        job();
        return true;
    });

    private static T Alone<T>(Func<T> job)
    {
        bool wasAlone = _isAlone;
        _isAlone = true;
        try
        {
            return job();
        }
        finally
        {
            _isAlone = wasAlone;
        }
    }
}
