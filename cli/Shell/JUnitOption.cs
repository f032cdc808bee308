using System.CommandLine;
using LeoHybrid.Reference;
using LeoHybrid.Vectors;

namespace LeoHybrid.Cli;

/// <summary><c>--junit</c>. However a run ends, the report of an earlier one does not stand for it.</summary>
internal sealed class JUnitOption : Option<string>
{
    private const string Unfinished = "The run did not finish.";

    private readonly string _suite;

    public JUnitOption(string suite, string description)
        : base("--junit") => (_suite, Description, HelpName) = (suite, description, "F");

    /// <summary>Does work that fills a report, and saves it. If the work is cut short, the report holds an error of the test named.</summary>
    public T Record<T>(Invocation invocation, string test, Func<JUnitReport, T> work)
    {
        var report = new JUnitReport(_suite);
        if (invocation.Arguments.GetValue(this) is not { } path)
        {
            return work(report);
        }

        ReplaceEarlier(path, test, Unfinished);
        T result;
        try
        {
            result = work(report);
        }
        catch (Exception e)
        {
            SaveError(path, test, e is OperationCanceledException ? Unfinished : e.Message);
            throw;
        }

        report.Save(path);
        return result;
    }

    /// <summary>Replaces an earlier report with the error of a command line that could not be parsed.</summary>
    public void RecordRefusal(ParseResult arguments, string error)
    {
        try
        {
            if (arguments.GetResult(this) is { Tokens: [var path] })
            {
                ReplaceEarlier(path.Value, "arguments", error);
            }
        }
        catch (Exception e) when (e is InputException or IOException or UnauthorizedAccessException)
        {
            // The file is no report of ours, and the command line's own error is the one to show.
        }
    }

    // A pipe takes one report only, and holds no earlier one.
    private void ReplaceEarlier(string path, string test, string error)
    {
        OutputKind.JUnit.CheckReplaceable(path);
        if (AtomicFile.WouldReplaceContent(path))
        {
            SaveError(path, test, error);
        }
    }

    private void SaveError(string path, string test, string error)
    {
        var report = new JUnitReport(_suite);
        report.Error(test, error);
        report.Save(path);
    }
}
