using System.CommandLine;
using LeoHybrid.Reference;

namespace LeoHybrid.Cli;

internal sealed class SweepCommand : Subcommand
{
    private readonly ScenarioInput _scenario;
    private readonly CountOption _draws = new("--draws", "N", "Seeded draws at each point.", Limits.SweepRows);
    private readonly CountOption _threads = CountOption.Threads();
    private readonly Option<string[]> _vary = new("--vary")
    {
        Description = "A key and its values. Repeat it to solve every combination.",
        HelpName = "KEY=V1,V2,…",
    };

    private readonly Option<string> _out = new("--out")
    {
        Description = "The folder for results and plots. Give the same one again to resume.",
        HelpName = "DIR",
        Required = true,
    };

    private readonly Option<string> _shard = new("--shard") { Description = "Solve only share I of N, for merge to put together.", HelpName = "I/N" };

    public SweepCommand()
        : base(
            "sweep",
            "Solve a scenario over seeded draws and any values of its keys.",
            "leohybrid sweep ku-band --vary \"power.budget=10 dBW,16 dBW,22 dBW\" --vary precoder.method=paper,refined --draws 10 --out sweep")
    {
        _scenario = new ScenarioInput(this);
        Add(_vary);
        Add(_draws);
        Add(_out);
        Add(_threads);
        Add(_shard);
    }

    public override ExitCode Run(Invocation invocation)
    {
        SweepAxis[] axes =
        [
            .. (invocation.Arguments.GetValue(_vary) ?? [])
                .Select(text => SetOption.Split(_vary.Name, text, "precoder.high_ratio=0,0.5,1"))
                .Select(pair => SweepAxis.Parse(pair.Key, pair.Value)),
        ];
        Shard shard = invocation.Arguments.GetValue(_shard) is { } share ? Shard.Parse(TomlFile.ReadValue(_shard.Name, "", share)) : Shard.Whole;
        int threads = _threads.Read(invocation);
        Scenario start = _scenario.ReadBase(invocation);
        (SweepPlan plan, Scenario[] points) = SweepPlan.Create(start, axes, _draws.Read(invocation), shard);
        foreach (string warning in points.SelectMany(point => point.Warnings).Except(start.Warnings))
        {
            invocation.Warn(warning);
        }

        if (plan.DrawCount > 1 && points.All(point => !point.Terminals.Sites.IsEmpty))
        {
            invocation.Warn(Draws.SameTerminals);
        }

        string folder = invocation.Arguments.GetRequiredValue(_out);
        if (shard == Shard.Whole)
        {
            SweepPlots.CheckFolder(folder);
        }

        SweepResults results;
        using (ProgressBar progress = invocation.Progress("Sweeping"))
        {
            results = SweepFolder.Run(folder, plan, points, threads, progress, invocation.Cancellation);
        }

        int kept = results.Rows.Length - results.Solved;
        SweepSummary.Report(invocation, results, folder, kept > 0 ? $"; {kept} kept from an earlier run" : "");
        return ExitCode.Passed;
    }
}
