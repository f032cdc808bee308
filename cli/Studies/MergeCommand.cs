using System.CommandLine;
using LeoHybrid.Reference;

namespace LeoHybrid.Cli;

internal sealed class MergeCommand : Subcommand
{
    private readonly Argument<string[]> _shards = new("SHARD")
    {
        Description = "The --out folder of every shard, in any order.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _out = new("--out") { Description = "The folder for results and plots.", HelpName = "DIR", Required = true };

    public MergeCommand()
        : base("merge", "Put the shards of a sweep together.", "leohybrid merge shards/* --out sweep")
    {
        Add(_shards);
        Add(_out);
    }

    public override ExitCode Run(Invocation invocation)
    {
        string[] shards = invocation.Arguments.GetRequiredValue(_shards);
        string folder = invocation.Arguments.GetRequiredValue(_out);
        SweepPlots.CheckFolder(folder);
        SweepSummary.Report(invocation, SweepFolder.Merge(shards, folder), folder, $", from {Wording.Count(shards.Length, "shard")}");
        return ExitCode.Passed;
    }
}
