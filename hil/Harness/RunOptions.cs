using System.Numerics;

namespace LeoHybrid.Hil;

/// <summary>All that can be asked of a run beyond its board and its words. Give it to <see cref="Board.With"/>.</summary>
public sealed record RunOptions
{
    /// <summary>Bounds the memory of a measurement, which keeps every shifter's codes for every reading.</summary>
    internal const int MostSettings = 1 << 23;

    /// <summary>How many passes to make over a set.</summary>
    public int Repeat { get; init; } = 1;

    /// <summary>
    /// How many copies of a simulated board share a set's cases. Each starts from reset and sees only its share, so a fault that needs
    /// the whole run to show may be missed.
    /// </summary>
    public int Simulators { get; init; } = 1;

    /// <summary>The names of the cases to run, or none for all of them.</summary>
    public IReadOnlyList<string> Cases { get; init; } = [];

    /// <summary>
    /// The largest error, in LSBs of either part, with which an output still passes. A run that has one never proves
    /// <see cref="BoardProof.Arithmetic"/>.
    /// </summary>
    public long? Tolerance { get; init; }

    /// <summary>
    /// Takes one fresh complex reading of the array's field, from a network analyser or a receiver. With it, a run also judges an analog
    /// board by its RF. It throws <see cref="IOException"/>, <see cref="TimeoutException"/> or <see cref="BoardException"/> when it fails.
    /// </summary>
    public Func<Complex>? Meter { get; init; }

    /// <summary>How far the gain that the meter finds for an element may be from the board file's, in dB.</summary>
    public double GainToleranceDb { get; init; } = 2;

    /// <summary>The same for its phase, in degrees.</summary>
    public double PhaseToleranceDeg { get; init; } = 15;

    /// <summary>
    /// The fewest beams that the meter is to read. There are always four for each antenna, and more average its noise.
    /// </summary>
    public int Readings { get; init; }

    /// <summary>
    /// Hears each of <see cref="BoardReport.Warnings"/> before the board is touched. If it throws, the board is left alone.
    /// </summary>
    public Action<string>? Warn { get; init; }

    /// <summary>
    /// Whether a fault or an interruption comes back in the report, for a caller that shows what is known before it fails.
    /// </summary>
    internal bool ReportsFaults { get; init; }

    /// <summary>Whether the meter is the built-in one, in front of a built-in board.</summary>
    internal bool RehearsesMeter { get; init; }

    /// <summary>Whether a calibration also fits each phase code's own gain and phase.</summary>
    internal bool FitsCodes { get; init; }

    internal IReadOnlyList<IBusObserver> Observers { get; init; } = [];

    /// <summary>Where a simulator keeps its waveform.</summary>
    internal string? WaveformPath { get; init; }

    /// <summary>Hears of slow steps, such as building a simulator.</summary>
    internal Action<string>? Note { get; init; }

    /// <summary>Hears the fraction done and the samples checked so far.</summary>
    internal Action<double, long>? Progress { get; init; }

    internal CancellationToken Cancellation { get; init; }

    internal bool MetersIn(BoardTask task) => task is BoardTask.Run or BoardTask.Calibrate && (Meter is not null || RehearsesMeter);
}
