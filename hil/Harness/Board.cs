using System.Device.Spi;
using LeoHybrid.Reference;
using LeoHybrid.Vectors;

namespace LeoHybrid.Hil;

/// <summary>A beamformer board: built in, simulated, or on a real SPI bus.</summary>
/// <remarks>
/// Each call connects, checks who answers, does its work and releases the device. Bad input throws <see cref="InputException"/> before
/// the board is touched. A fault of the board or link throws <see cref="BoardException"/>, and a cancellation
/// <see cref="OperationCanceledException"/>; the message of either says which beam the board is left with.
/// </remarks>
public sealed class Board
{
    private readonly BoardFile _file;

    private Board(BoardFile file) => _file = file;

    /// <summary>Chooses <c>builtin</c>, <c>verilator</c>, <c>icarus</c>, or the board that a board file describes.</summary>
    public static Board Open(string nameOrBoardFile)
    {
        ArgumentNullException.ThrowIfNull(nameOrBoardFile);
        return new Board(BoardFile.Choose(nameOrBoardFile, warn: null));
    }

    /// <summary>Chooses a board behind a device of the caller's own, which the caller goes on owning.</summary>
    /// <param name="device">The device. Each call of its full-duplex transfer must be one chip-select period.</param>
    /// <param name="boardFile">Its <c>[transport]</c> is ignored. Without a file, the board speaks LeoHybrid's protocol.</param>
    /// <param name="maxTransferBytes">The most that one transfer may carry.</param>
    public static Board Open(SpiDevice device, string? boardFile = null, int maxTransferBytes = SpiLink.DefaultMaxTransfer)
    {
        ArgumentNullException.ThrowIfNull(device);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxTransferBytes);
        var transport = new CallersTransport(device, Math.Min(maxTransferBytes, BusSettings.LargestTransfer));
        return new Board(boardFile is null
            ? new BoardFile("device", new ProtocolKind(), transport, PinSettings.None)
            : BoardFile.Read(boardFile, warn: null, transport));
    }

    /// <summary>Checks the board's wiring and identity, and changes no beam.</summary>
    public BoardReport Probe(CancellationToken cancellationToken = default) =>
        Completed(new Harness(_file, new RunOptions { Cancellation = cancellationToken }).Probe(target: null), cancellationToken);

    /// <summary>Quantizes a design, writes its V, W and β words, reads them back and makes them live.</summary>
    /// <exception cref="BoardException">The board or link failed, or the words read back wrong.</exception>
    public BoardReport Load(Design design, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(design);
        return Completed(new Harness(_file, new RunOptions { Cancellation = cancellationToken }).Load(QuantizedDesign.From(design)), cancellationToken);
    }

    /// <summary>Streams every case of a set through the board and compares what comes back. A wrong word fails the report.</summary>
    /// <param name="set">The vectors. Their files are first checked against the manifest.</param>
    /// <param name="progress">Hears the fraction done.</param>
    /// <param name="cancellationToken">Stops the run between two transfers, but never in the middle of loading a beam.</param>
    public BoardReport Run(VectorSet set, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(set);
        var options = new RunOptions { Progress = (done, _) => progress?.Report(done), Cancellation = cancellationToken };
        return Completed(new Harness(_file, options).Run(set), cancellationToken);
    }

    // A caller who ignores what Load returns must not go on to measure the wrong beam.
    private static BoardReport Completed(BoardReport report, CancellationToken cancellationToken)
    {
        string message = $"{report.Summary} The board is left with {report.Beam}.";
        return report.Outcome switch
        {
            BoardOutcome.Interrupted => throw new OperationCanceledException(message, cancellationToken),
            BoardOutcome.BoardFault => throw new BoardException(message),
            BoardOutcome.Mismatch when report.Task == BoardTask.Load => throw new BoardException(message),
            _ => report,
        };
    }
}
