using System.Device.Spi;
using LeoHybrid.Reference;
using LeoHybrid.Vectors;

namespace LeoHybrid.Hil;

/// <summary>A beamformer board: built in, simulated, on a real SPI bus, or behind a driver of the caller's own.</summary>
/// <remarks>
/// Each call connects, checks who answers, does its work and releases the device. Bad input throws <see cref="InputException"/> before
/// the board is touched. A fault of the board or link throws <see cref="BoardException"/>, and a cancellation
/// <see cref="OperationCanceledException"/>; the message of either says which beam the board is left with.
/// </remarks>
public sealed class Board
{
    private Board(BoardFile file, IReadOnlyList<string> warnings, RunOptions options)
    {
        File = file;
        Warnings = warnings;
        Options = options;
    }

    /// <summary>What is legal in its board file and tables, but probably not meant.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal BoardFile File { get; }

    internal RunOptions Options { get; }

    /// <summary>Chooses <c>builtin</c>, <c>verilator</c>, <c>icarus</c>, or the board that a board file describes.</summary>
    public static Board Open(string nameOrBoardFile)
    {
        ArgumentNullException.ThrowIfNull(nameOrBoardFile);
        return Open(warn => BoardFile.Choose(nameOrBoardFile, warn));
    }

    /// <summary>Chooses a board behind a device of the caller's own, which the caller goes on owning.</summary>
    /// <param name="device">The device. Each call of its full-duplex transfer must be one chip-select period.</param>
    /// <param name="boardFile">Its <c>[transport]</c> is ignored. Without a file, the board speaks LeoHybrid's protocol.</param>
    /// <param name="maxTransferBytes">The most that one transfer may carry.</param>
    public static Board Open(SpiDevice device, string? boardFile = null, int maxTransferBytes = SpiLink.DefaultMaxTransfer)
    {
        ArgumentNullException.ThrowIfNull(device);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxTransferBytes);
        return Open(warn => BoardFile.OfDevice(device, boardFile, maxTransferBytes, warn));
    }

    /// <summary>Chooses a board that a driver of the caller's own reaches.</summary>
    public static Board Open(BeamformerDriver driver)
    {
        ArgumentNullException.ThrowIfNull(driver);
        return Open(_ => BoardFile.OfDriver(driver));
    }

    /// <summary>The same board, with other options for all that is then done with it.</summary>
    public Board With(RunOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Repeat);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Simulators);
        ArgumentOutOfRangeException.ThrowIfNegative(options.Tolerance ?? 0, nameof(options.Tolerance));
        ArgumentOutOfRangeException.ThrowIfNegative(options.Readings);
        return options is { GainToleranceDb: > 0, PhaseToleranceDeg: > 0 }
            ? new Board(File, Warnings, options)
            : throw new ArgumentOutOfRangeException(nameof(options), "The tolerances of gain and phase must be above 0.");
    }

    /// <summary>Checks the board's wiring and identity, and changes no beam.</summary>
    public BoardReport Probe(CancellationToken cancellationToken = default) => ProbeFor(target: null, cancellationToken);

    /// <summary>Quantizes a design, writes its V, W and β words, reads them back and makes them live.</summary>
    /// <exception cref="BoardException">The board or link failed, or the words read back wrong.</exception>
    public BoardReport Load(Design design, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(design);
        return Drive(Options, harness => harness.Load(QuantizedDesign.From(design)), cancellationToken);
    }

    /// <summary>
    /// Streams every case of a set through the board and compares what comes back. A wrong word fails the report.
    /// </summary>
    /// <param name="set">The vectors. Their files are first checked against the manifest.</param>
    /// <param name="progress">Hears the fraction done.</param>
    /// <param name="cancellationToken">Stops the run between two transfers, but never in the middle of loading a beam.</param>
    public BoardReport Run(VectorSet set, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(set);
        RunOptions options = progress is null ? Options : Options with { Progress = (done, _) => progress.Report(done) };
        return Drive(options, harness => harness.Run(set), cancellationToken);
    }

    /// <summary>
    /// Measures each element's complex gain with <see cref="RunOptions.Meter"/>, into <see cref="BoardReport.ElementGains"/>.
    /// </summary>
    /// <remarks>Broken elements are named in <see cref="BoardReport.Warnings"/>. The board is left with a test beam.</remarks>
    /// <exception cref="BoardException">The board or the meter failed, or the readings say nothing of the elements.</exception>
    public BoardReport Calibrate(CancellationToken cancellationToken = default) => Options.MetersIn(BoardTask.Calibrate)
        ? Drive(Options, harness => harness.Calibrate(), cancellationToken)
        : throw new InvalidOperationException($"A calibration needs a meter: give {nameof(With)} a {nameof(RunOptions.Meter)}.");

    /// <summary>A probe that also checks what the board is built for.</summary>
    internal BoardReport ProbeFor(BoardTarget? target, CancellationToken cancellationToken) =>
        Drive(Options, harness => harness.Probe(target), cancellationToken);

    /// <summary>Does any other work in one connection, under the cancellation of <see cref="Options"/>.</summary>
    internal BoardReport Connect(BoardTarget? target, BoardTask task, Action<BoardSession, BoardReport> work) =>
        Drive(Options, harness => harness.Once(target, task, work), Options.Cancellation);

    /// <summary>The same board with a built-in model in its place.</summary>
    internal Board AsModel() => new(File.AsModel(), Warnings, Options);

    private static Board Open(Func<Action<string>, BoardFile> read)
    {
        List<string> warnings = [];
        return new Board(read(warnings.Add), warnings, new RunOptions());
    }

    private BoardReport Drive(RunOptions options, Func<Harness, BoardReport> work, CancellationToken cancellationToken)
    {
        BoardReport report = work(new Harness(File, options with { Cancellation = cancellationToken }));
        if (options.ReportsFaults)
        {
            return report;
        }

        // A caller who ignores what Load returns must not go on to measure the wrong beam.
        string message = $"{report.Summary} The board is left with {report.Beam}.";
        return report.Outcome switch
        {
            BoardOutcome.Interrupted => throw new OperationCanceledException(message, cancellationToken),
            BoardOutcome.BoardFault => throw new BoardException(message),
            BoardOutcome.Mismatch when report.Task is BoardTask.Load or BoardTask.Calibrate => throw new BoardException(message),
            _ => report,
        };
    }
}
