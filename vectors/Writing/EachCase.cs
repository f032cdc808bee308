using System.Collections.Concurrent;
using LeoHybrid.Reference;

namespace LeoHybrid.Vectors;

/// <summary>Works on several cases at once. No case depends on another, so the results are the same for any number of threads.</summary>
internal static class EachCase
{
    // A set has seven long cases.
    private const int MostThreads = 8;

    /// <returns>The results, in the order of the cases.</returns>
    public static TResult[] Run<TCase, TResult>(IEnumerable<TCase> cases, Func<TCase, TResult> work)
    {
        ConcurrentDictionary<long, TResult> results = new();
        int threads = Math.Min(Environment.ProcessorCount, MostThreads);
        Cores.Each(cases, threads, (item, index) => results[index] = work(item));
        return [.. results.OrderBy(result => result.Key).Select(result => result.Value)];
    }
}
