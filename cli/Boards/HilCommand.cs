using System.CommandLine;
using LeoHybrid.FixedPoint;
using LeoHybrid.Hil;
using LeoHybrid.Reference;
using LeoHybrid.Vectors;

namespace LeoHybrid.Cli;

internal sealed class HilCommand : BoardCommand
{
    private const string Suite = "leohybrid.hil";
    private const string Examples =
        "leohybrid hil out/vectors --board verilator\nleohybrid hil out/vectors --board board.toml --repeat 100 --junit hil.xml";

    private readonly Argument<string> _set = new("DIR") { Description = "A vector set." };
    private readonly Option<string[]> _cases = new("--case") { Description = "Run only this case. Repeat it for more.", HelpName = "C" };
    private readonly Option<string> _junit = new("--junit") { Description = "Write the result of each case as JUnit XML.", HelpName = "F" };
    private readonly Option<int> _repeat = new("--repeat")
    {
        Description = "Run the set this many times, and count errors and retries.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };

    public HilCommand()
        : base("hil", "Stream a vector set through a board over SPI, and compare what comes back.", Examples)
    {
        Add(_set);
        Add(_cases);
        Add(_repeat);
        Add(_junit);
    }

    public override ExitCode Run(Invocation invocation)
    {
        ParseResult arguments = invocation.Arguments;
        int repeat = arguments.GetValue(_repeat) is > 0 and int count ? count : throw new InputException("--repeat: must be at least 1");
        string? junit = arguments.GetValue(_junit);
        if (junit is not null && IsDryRun(invocation))
        {
            throw new InputException("--junit: a dry run has no results to write");
        }

        BoardFile board = ChooseBoard(invocation);
        var set = VectorSet.Open(arguments.GetRequiredValue(_set));
        CheckOutputs(invocation, board, set.PathOf(SetLayout.Manifest), (_junit.Name, junit));
        if (junit is not null && new FileInfo(junit) is { Exists: true, LinkTarget: null, Length: > 0 })
        {
            // An earlier run's pass must not stand for this one, if this one is killed.
            var unfinished = new JUnitReport(Suite);
            unfinished.Error("board", "The run did not finish.");
            unfinished.Save(junit);
        }

        BoardReport report = Drive(invocation, board, options =>
            BoardRun.Run(invocation, board, set, options with { Repeat = repeat, Cases = arguments.GetValue(_cases) ?? [] }));
        if (junit is not null)
        {
            ToJUnit(report).Save(junit);
        }

        return Verdict(invocation, report);
    }

    private static JUnitReport ToJUnit(BoardReport report)
    {
        var junit = new JUnitReport(Suite);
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

        // A CI server counts skipped cases as no failure, so a run that did not pass must say so in one of its own.
        if (!report.Passed && report.Cases.All(result => result.Mismatch is null && result.Fault is null))
        {
            junit.Error("board", report.Summary);
        }

        return junit;
    }
}
