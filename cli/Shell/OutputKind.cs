using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using LeoHybrid.Reference;

namespace LeoHybrid.Cli;

/// <summary>A kind of file that commands write. It replaces only its own kind, so a slip on the command line costs no input.</summary>
/// <param name="name">What a refusal calls it.</param>
/// <param name="pattern">Matches within the start of every such file.</param>
internal sealed class OutputKind(string name, [StringSyntax(StringSyntaxAttribute.Regex)] string pattern)
{
    // Enough to get past the scenario and terminals of the largest design.
    private const int HeadLength = 1 << 20;

    public static OutputKind Design { get; } = new("a design", """\A\s*\{.*"analog"\s*:\s*\{\s*"(bits|codes)"\s*:""");

    public static OutputKind JUnit { get; } = new("a JUnit report", @"\A\s*(<[?!][^>]*>\s*)*<testsuites?\b");

    public static OutputKind Vcd { get; } = new("a VCD", @"\A\s*\$(date|version|comment|timescale|scope)\s");

    public static OutputKind Report { get; } = new("a report of LeoHybrid", "<title>LeoHybrid report");

    public static OutputKind Study { get; } = new("a study page of LeoHybrid", "<title>LeoHybrid study");

    public static OutputKind Plot { get; } = new("a plot of LeoHybrid", """\A<svg .*<clipPath id="c[0-9a-f]{8}-""");

    public static OutputKind FigureTable { get; } = new("the table of a study's figure", @"\Acurve,\w+,mean_\w+,ci95_");

    /// <summary>A CSV file with just these columns.</summary>
    public static OutputKind Table(string name, string[] columns) => new(name, $@"\A{Regex.Escape(string.Join(',', columns))}\r?\n");

    /// <summary>Refuses a path that cannot become a file, or that holds something else. Call it before the work starts.</summary>
    public void CheckReplaceable(string path)
    {
        AtomicFile.CheckTarget(path);
        if (AtomicFile.WouldReplaceContent(path) && !Regex.IsMatch(Head(path), pattern, RegexOptions.Singleline))
        {
            throw new InputException($"{path}: is not {name} and would be overwritten; move it, or write somewhere else");
        }
    }

    /// <summary>The same for files of a folder.</summary>
    public void CheckReplaceable(string folder, IEnumerable<string> files)
    {
        AtomicFile.CheckFolder(folder);
        foreach (string file in files)
        {
            CheckReplaceable(Path.Combine(folder, file));
        }
    }

    private static string Head(string path)
    {
        using StreamReader reader = File.OpenText(path);
        char[] head = new char[HeadLength];
        return new string(head, 0, reader.ReadBlock(head));
    }
}
