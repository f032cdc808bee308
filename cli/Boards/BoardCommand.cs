using System.CommandLine;
using System.Text;
using LeoHybrid.Hil;
using LeoHybrid.Reference;

namespace LeoHybrid.Cli;

/// <summary>What the commands that drive a board share: the choice of board, dry runs, traces and waveforms.</summary>
internal abstract class BoardCommand : Subcommand
{
    private readonly BoardOption _board = new();
    private readonly Option<bool> _dryRun =
        new("--dry-run") { Description = "Print the frames that would be sent, and touch no device." };
    private readonly Option<string> _trace =
        new("--trace") { Description = "Write the SPI traffic as a VCD, for PulseView or GTKWave.", HelpName = "F.vcd" };
    private readonly Option<string> _waveform =
        new("--waveform") { Description = "Keep a simulator's waveform of all its signals.", HelpName = "F.vcd" };

    protected BoardCommand(string name, string description, string example)
        : base(name, description, example)
    {
        Add(_board);
        Add(_dryRun);
        Add(_trace);
        Add(_waveform);
    }

    protected bool IsDryRun(Invocation invocation) => invocation.Arguments.GetValue(_dryRun);

    protected Board ChooseBoard(Invocation invocation)
    {
        Board board = _board.Open(invocation);
        return IsDryRun(invocation) ? board.AsModel() : board;
    }

    /// <summary>Refuses outputs that would replace one another, or a file of another kind.</summary>
    protected void CheckOutputs(Invocation invocation, params (Option Option, string? Path, OutputKind Kind)[] more)
    {
        ParseResult arguments = invocation.Arguments;
        Dictionary<string, Option> taken = [];
        foreach ((Option option, string? path, OutputKind kind) in more.Append((_trace, arguments.GetValue(_trace), OutputKind.Vcd))
            .Append((_waveform, arguments.GetValue(_waveform), OutputKind.Vcd)))
        {
            if (path is not null)
            {
                kind.CheckReplaceable(path);
                if (!taken.TryAdd(Path.GetFullPath(path), option))
                {
                    throw new InputException($"{option.Name}: {path} is also the file of {taken[Path.GetFullPath(path)].Name}");
                }
            }
        }
    }

    /// <summary>Does the work while the trace and the dry run watch, and shows its report.</summary>
    protected BoardReport Drive(Invocation invocation, Board board, Func<Board, BoardReport> work)
    {
        RunOptions options = board.Options with
        {
            WaveformPath = invocation.Arguments.GetValue(_waveform),
            Observers = IsDryRun(invocation) ? [new FramePrinter(invocation)] : [],
        };
        if (options.WaveformPath is not null && !board.File.Transport.IsSimulator)
        {
            throw new InputException(
                "--waveform needs a board in a simulator, and no --dry-run; --trace records the bus of any board");
        }

        BoardReport Watched(params IBusObserver[] more) => work(board.With(options with { Observers = [.. options.Observers, .. more] }));
        string? path = invocation.Arguments.GetValue(_trace);
        BoardReport report = path is null ? Watched() : Traced(invocation, board.File, path, trace => Watched(trace));
        if (!IsDryRun(invocation))
        {
            BoardRun.Show(invocation, report);
        }

        return report;
    }

    protected ExitCode Verdict(Invocation invocation, BoardReport report)
    {
        if (!IsDryRun(invocation))
        {
            return BoardRun.Verdict(invocation, report);
        }

        BoardRun.ThrowIfUnfinished(report);
        if (report.Outcome == BoardOutcome.Mismatch)
        {
            invocation.Warn($"a board that did just what the board file says would fail: {report.Summary}");
        }

        if (report.PredictedLossDb is double loss)
        {
            invocation.Json["predicted_loss_db"] = loss;
            invocation.Note($"Predicted loss: {BoardRun.Loss(loss)}");
        }

        invocation.Json["proved"] = "nothing";
        invocation.Note($"Dry run of {report.Transfers} frames, {report.Bytes} bytes. No device was touched, so nothing is proved.");
        return ExitCode.Passed;
    }

    /// <summary>Sending is all that can be asked of a board that cannot be read, but it is no pass.</summary>
    protected ExitCode LoadVerdict(Invocation invocation, BoardReport report)
    {
        if (report.Outcome != BoardOutcome.NothingChecked || IsDryRun(invocation))
        {
            return Verdict(invocation, report);
        }

        invocation.Json["passed"] = false;
        invocation.Line("SENT  The board cannot be read back, so nothing is proved.");
        return ExitCode.Passed;
    }

    private static BoardReport Traced(Invocation invocation, BoardFile board, string path, Func<VcdTrace, BoardReport> work)
    {
        BoardReport? report = null;
        try
        {
            AtomicFile.Write(path, stream =>
            {
                using var text = new StreamWriter(stream, Encoding.ASCII, bufferSize: 1 << 16, leaveOpen: true);
                var trace = new VcdTrace(text, board.Transport.Bus, board.Kind.Selects);
                report = work(trace);
                if (trace.Failure is not null)
                {
                    throw trace.Failure;
                }
            });
        }
        catch (InputException e) when (report is not null)
        {
            // The board has been driven, so its verdict and its state matter more than the trace.
            invocation.Warn(e.Message);
        }

        return report!;
    }
}
