namespace LeoHybrid.Vectors;

/// <summary>How a vector set is written.</summary>
public sealed record VectorSetOptions
{
    internal const int MaxSamples = 100_000_000;

    /// <summary>Samples in each design and random case. Left out, it is 256, or fewer for arrays of more than 256 antennas.</summary>
    public int? Samples { get; init; }

    /// <summary>Further formats to write, by the names that <c>--export</c> takes.</summary>
    public IReadOnlyList<string> Exports { get; init; } = [];

    /// <summary>Keeps only the design and the manifest. Verifying such a set makes its files again and checks their hashes.</summary>
    public bool HashesOnly { get; init; }

    /// <summary>Told the fraction done, from 0 to 1.</summary>
    public IProgress<double>? Progress { get; init; }

    internal int SamplesFor(int antennas) => Samples ?? (antennas <= 256 ? 256 : antennas <= 1024 ? 64 : 16);
}
