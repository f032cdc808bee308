using System.CommandLine;
using LeoHybrid.FixedPoint;
using LeoHybrid.Hil;
using LeoHybrid.Reference;
using LeoHybrid.Vectors;

namespace LeoHybrid.Cli;

internal sealed class HilCommand : BoardCommand
{
    private const string WholeRun = "board";
    private const string RfCase = "rf";
    private const string Examples = """
        leohybrid hil out/vectors --board verilator
        leohybrid hil out/vectors --board verilator --simulators 4
        leohybrid hil out/vectors --board board.toml --repeat 100 --junit hil.xml
        leohybrid hil out/vectors --board array.toml --meter "python3 scpi-meter.py 192.0.2.7"
        """;

    private readonly MeterOptions _meter;
    private readonly Argument<string> _set = new("DIR") { Description = "A vector set." };
    private readonly Option<string[]> _cases =
        new("--case") { Description = "Run only this case. Repeat it for more.", HelpName = "C" };
    private readonly JUnitOption _junit = new("leohybrid.hil", "Write the result of each case as JUnit XML.");
    private readonly Option<int> _repeat = new("--repeat")
    {
        Description = "Run the set this many times, and count errors and retries.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<long?> _tolerance = new("--tolerance")
    {
        Description = "Pass outputs whose parts err by up to this many LSBs. Such a run does not prove the arithmetic.",
        HelpName = "LSB",
    };

    private readonly CountOption _simulators = new(
        "--simulators", "N", "Share the cases between this many copies of a simulated board, each from reset.", Limits.Threads, fallback: 1);

    public HilCommand()
        : base("hil", "Stream a vector set through a board over SPI, and compare what comes back.", Examples)
    {
        Add(_set);
        Add(_cases);
        Add(_repeat);
        Add(_tolerance);
        Add(_simulators);
        Add(_junit);
        _meter = new MeterOptions(this, judges: true);
    }

    public override ExitCode Run(Invocation invocation) =>
        Verdict(invocation, _junit.Record(invocation, WholeRun, junit => RunSet(invocation, junit)));

    private BoardReport RunSet(Invocation invocation, JUnitReport junit)
    {
        ParseResult arguments = invocation.Arguments;
        int repeat = arguments.GetValue(_repeat);
        if (repeat < 1)
        {
            throw new InputException("--repeat: must be at least 1");
        }

        long? tolerance = arguments.GetValue(_tolerance);
        if (tolerance < 0)
        {
            throw new InputException("--tolerance: must not be negative");
        }

        string? junitFile = arguments.GetValue(_junit);
        if (junitFile is not null && IsDryRun(invocation))
        {
            throw new InputException("--junit: a dry run has no results to write");
        }

        Board board = ChooseBoard(invocation);
        RunOptions options = _meter.Apply(invocation, board.Options, IsDryRun(invocation));
        board = board.With(options with
        {
            Repeat = repeat,
            Cases = arguments.GetValue(_cases) ?? [],
            Tolerance = tolerance,
            Simulators = _simulators.Read(invocation),
        });
        var set = VectorSet.Open(arguments.GetRequiredValue(_set));
        CheckOutputs(invocation, (_junit, junitFile, OutputKind.JUnit), _meter.PlotOutput(invocation));
        BoardReport report = Drive(invocation, board, watched => BoardRun.Run(invocation, watched, set));
        AddResults(junit, report);
        _meter.WritePlot(invocation, report);
        return report;
    }

    private static void AddResults(JUnitReport junit, BoardReport report)
    {
        junit.Property("board", report.BoardName);
        junit.Property("proved", report.Proof.Name());
        junit.Property("not_checked", string.Join("; ", report.NotChecked));
        junit.Property("retries", NumberText.Format(report.Retries));
        foreach (CaseTally result in report.Cases)
        {
            if (result.Mismatch is not null)
            {
                junit.Fail(result.Name, result.Mismatch.ToString());
            }
            else if (result.Fault is not null)
            {
                junit.Error(result.Name, result.Fault);
            }
            else if (result.Passes == 0 || report.Outcome == BoardOutcome.NothingChecked)
            {
                junit.Skip(result.Name, result.Passes == 0 ? "The run ended before this case did." : report.Summary);
            }
            else
            {
                junit.Pass(result.Name);
            }
        }

        if (report.Rf is { Passed: true })
        {
            junit.Pass(RfCase);
        }
        else if (report.Rf is not null)
        {
            junit.Fail(RfCase, report.Rf.Summary);
            return;
        }

        // A CI server counts skipped cases as no failure, so a run that did not pass must say so in one of its own.
        if (!report.Passed && report.Cases.All(result => result.Mismatch is null && result.Fault is null))
        {
            junit.Error(WholeRun, report.Summary);
        }
    }
}
