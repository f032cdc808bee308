using System.Device.Spi;
using LeoHybrid.Reference;
using LeoHybrid.Vectors;

namespace LeoHybrid.Hil;

/// <summary>A beamformer board: built in, simulated, or on a real SPI bus.</summary>
/// <remarks>
/// Each call connects, checks who answers, does its work and releases the device. Bad input throws <see cref="InputException"/> before
/// the board is touched. A fault of the board or link and a cancellation come back in the report, which says what beam they left.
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
    /// <param name="maxTransferBytes">The most that one such call may carry.</param>
    /// <param name="boardFile">Its <c>[transport]</c> is ignored. Without a file, the board speaks LeoHybrid's protocol.</param>
    public static Board Open(SpiDevice device, int maxTransferBytes = SpiLink.DefaultMaxTransfer, string? boardFile = null)
    {
        ArgumentNullException.ThrowIfNull(device);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxTransferBytes);
        var transport = new CallersTransport(device, Math.Min(maxTransferBytes, BusSettings.LargestTransfer));
        return new Board(boardFile is null
            ? new BoardFile("device", new ProtocolKind(), transport, PinSettings.None)
            : BoardFile.Read(boardFile, warn: null, transport));
    }

    /// <summary>Quantizes a design, writes its V, W and β words, reads them back and makes them live.</summary>
    public BoardReport Load(Design design, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(design);
        return new Harness(_file, new RunOptions { Cancellation = cancellationToken }).Load(QuantizedDesign.From(design));
    }

    /// <summary>Checks a set's files against their hashes, then streams every case through the board and compares what comes back.</summary>
    /// <param name="set">The vectors.</param>
    /// <param name="progress">Hears the fraction done.</param>
    /// <param name="cancellationToken">Stops the run between two transfers, but never in the middle of loading a beam.</param>
    public BoardReport Run(VectorSet set, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(set);
        return new Harness(_file, new RunOptions { Progress = (done, _) => progress?.Report(done), Cancellation = cancellationToken }).Run(set);
    }
}
