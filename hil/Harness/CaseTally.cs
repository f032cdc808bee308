namespace LeoHybrid.Hil;

/// <summary>What became of one case, over all the passes of a run.</summary>
internal sealed class CaseTally(string name)
{
    public string Name => name;

    /// <summary>The passes in which every word of it was right.</summary>
    public int Passes { get; set; }

    public Mismatch? Mismatch { get; set; }

    public string? Fault { get; set; }
}
