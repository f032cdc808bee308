using System.CommandLine;
using System.Globalization;
using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;
using LeoHybrid.Vectors;

namespace LeoHybrid.Cli;

internal sealed class CompareCommand : Subcommand
{
    private const string Examples = "leohybrid compare out/vectors --case design --signal output output.dump\n"
        + "leohybrid compare out/vectors --case random --signal chain sim.log --columns 3,4 --radix decimal --junit compare.xml";

    private readonly Argument<string> _set = new("DIR") { Description = "A vector set." };
    private readonly Argument<string> _dump = new("DUMP") { Description = "A text file of the words that a simulator or a board gave." };
    private readonly Option<string> _case = new("--case") { Description = "The case that was run.", HelpName = "C", Required = true };
    private readonly Option<string> _signal = new("--signal")
    {
        Description = "What was dumped: chain, antenna, power, gain, output, or the name of another .mem file of the case.",
        HelpName = "S",
        Required = true,
    };

    private readonly Option<string> _radix = new("--radix") { Description = "hex, binary or decimal, where the text does not show it.", HelpName = "R" };
    private readonly Option<string> _layout = new("--layout")
    {
        Description = "What one number is, where the text does not show it: packed (a word), iq (half of one) or bus (a sample).",
        HelpName = "L",
    };

    private readonly Option<string> _columns = new("--columns") { Description = "The columns that hold the words, counted from 1.", HelpName = "N,…" };
    private readonly JUnitOption _junit = new("leohybrid.compare", "Write the result as JUnit XML.");

    public CompareCommand()
        : base("compare", "Compare a simulator's or a board's dump with the expected words, and find why they differ.", Examples)
    {
        Add(_set);
        Add(_dump);
        foreach (Option option in new Option[] { _case, _signal, _radix, _layout, _columns, _junit })
        {
            Add(option);
        }
    }

    public override ExitCode Run(Invocation invocation)
    {
        ParseResult arguments = invocation.Arguments;
        (string caseName, string signal) = (arguments.GetRequiredValue(_case), arguments.GetRequiredValue(_signal));
        string test = $"{caseName}/{signal}";
        ComparisonSummary result = _junit.Record(invocation, test, junit =>
        {
            var summary = new ComparisonSummary(Compare(invocation, caseName, signal));
            summary.Show(invocation);
            summary.AddTo(junit, test);
            return summary;
        });
        return invocation.Verdict(result.Passed, result.Verdict);
    }

    private static T? Choice<T>(ParseResult arguments, Option<string> option)
        where T : struct, Enum =>
        arguments.GetValue(option) is not { } text ? null
        : Names.Parse<T>(text.ToLowerInvariant())
            ?? throw new InputException($"{option.Name}: {Wording.Quote(text)} is not {Wording.Either(Enum.GetValues<T>().Select(value => value.Name()))}");

    private static int[]? Columns(string? list) => list is null ? null : Array.ConvertAll(list.Split(','), text =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int column) && column > 0
            ? column - 1
            : throw new InputException($"--columns: {Wording.Quote(list)} is not a list of columns counted from 1, such as 3,4"));

    private DumpComparison Compare(Invocation invocation, string caseName, string signal)
    {
        ParseResult arguments = invocation.Arguments;
        var hints = new DumpHints(Choice<Radix>(arguments, _radix), Choice<Layout>(arguments, _layout), Columns(arguments.GetValue(_columns)));
        if (hints.Columns is { } columns && columns.Distinct().Count() < columns.Length)
        {
            throw new InputException("--columns: names a column twice");
        }

        var set = VectorSet.Open(arguments.GetRequiredValue(_set));
        SetMemory[] memories = [.. SetMemory.OfCase(set, set.Case(caseName))];
        SetMemory memory = Array.Find(memories, each => each.Name == signal) ?? throw new InputException(
            $"--signal: case {caseName} has no {Wording.Quote(signal)}; choose from {Wording.Either(memories.Select(each => each.Name))}");
        string dump = arguments.GetRequiredValue(_dump);
        var result = DumpComparison.Run(memory, dump, hints, invocation.Cancellation);
        if (Path.GetFullPath(dump) == Path.GetFullPath(set.PathOf(memory.Path)))
        {
            invocation.Warn($"{dump} is the file of expected words itself, so this says nothing of a design");
        }

        return result;
    }
}
