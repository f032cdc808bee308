namespace LeoHybrid.Hil;

/// <summary>All that can be asked of a run beyond its board and its words.</summary>
internal sealed record RunOptions
{
    /// <summary>How many passes to make over the set.</summary>
    public int Repeat { get; init; } = 1;

    /// <summary>The cases to run, or none for all of them.</summary>
    public IReadOnlyList<string> Cases { get; init; } = [];

    public IReadOnlyList<IBusObserver> Observers { get; init; } = [];

    /// <summary>Where a simulator keeps its waveform.</summary>
    public string? WaveformPath { get; init; }

    /// <summary>Hears of slow steps, such as building a simulator.</summary>
    public Action<string>? Note { get; init; }

    /// <summary>Hears the fraction done and the samples checked so far.</summary>
    public Action<double, long>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }
}
