using LeoHybrid.FixedPoint;

namespace LeoHybrid.Vectors;

/// <summary>What is wrong with one file of a set.</summary>
/// <param name="Path">The file, within the set.</param>
/// <param name="Cause">What is wrong, in words that follow the path.</param>
internal sealed record SetFault(string Path, string Cause)
{
    /// <summary>The case that the file belongs to, if any.</summary>
    public string? Case => Path.Split('/') is [var name, _] ? name : null;

    /// <summary>Where the first wrong word of a stream is.</summary>
    public (Signal Stage, long Sample, int Index)? Word { get; init; }

    public override string ToString() => $"{Path}: {Cause}";
}

/// <summary>The result of checking a vector set.</summary>
public sealed class Verification
{
    internal Verification(IReadOnlyList<SetFault> faults, int files) => (Details, Files) = (faults, files);

    /// <summary>Whether nothing is wrong.</summary>
    public bool Passed => Details.Count == 0;

    /// <summary>One line for each file that is wrong. A changed word is named by case, stage and sample.</summary>
    public IReadOnlyList<string> Faults => [.. Details.Select(fault => fault.ToString())];

    internal IReadOnlyList<SetFault> Details { get; }

    /// <summary>How many files were checked.</summary>
    internal int Files { get; }
}
