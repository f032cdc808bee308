using System.Text.RegularExpressions;
using LeoHybrid.Reference;

namespace LeoHybrid.Vectors;

/// <summary>The headings above a dump's columns, and the columns that they pick.</summary>
internal sealed partial class DumpHeader
{
    private static readonly string[] RealNames = ["i", "re", "real"];
    private static readonly string[] ImaginaryNames = ["q", "im", "imag", "imaginary"];
    private static readonly string[] LabelNames =
        ["sample", "antenna", "ant", "chain", "terminal", "slot", "index", "idx", "n", "time", "t", "cycle", "address", "addr"];

    // What may follow a label's name. Anything else, as in "sample_out", may be the design's words.
    private static readonly string[] LabelSuffixes = ["index", "idx", "id", "no", "num", "number", "count", "s", "ms", "us", "ns", "ps", "fs"];

    private readonly string[] _headings;
    private readonly string[][] _words;

    private DumpHeader(string[] headings)
    {
        _headings = headings;
        _words = Array.ConvertAll(headings, heading => Letters().Matches(heading.ToLowerInvariant()).Select(match => match.Value).ToArray());
        if ((Named(RealNames), Named(ImaginaryNames)) is ([int real], [int imaginary]) && real != imaginary)
        {
            (Columns, NamesParts) = ([real, imaginary], true);
        }

        // Labels come first. The last column holds words, even if it is named after the antenna signal.
        else if (All.SkipLast(1).TakeWhile(IsLabel).Count() is > 0 and int labels)
        {
            Columns = [.. All.Skip(labels)];
        }
    }

    /// <summary>The columns that hold words, in order, or null where all do.</summary>
    public int[]? Columns { get; }

    /// <summary>Whether it names a real and an imaginary column.</summary>
    public bool NamesParts { get; }

    private IEnumerable<int> All => Enumerable.Range(0, _headings.Length);

    /// <summary>The header that a line is, or null if it does not have a heading for each column.</summary>
    public static DumpHeader? Of(string line, int width)
    {
        char[] between = line.AsSpan().ContainsAny(",;\t|") ? [',', ';', '\t', '|'] : [' '];
        string[] headings = line.Split(between, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return headings.Length == width ? new DumpHeader(headings) : null;
    }

    /// <summary>A column's number, from 1, and its heading.</summary>
    public string Describe(int column) => $"{column + 1} ({Wording.Quote(_headings[column])})";

    /// <summary>Why the design's words may be in other columns than those picked, or null. A log often has the expected words too.</summary>
    /// <param name="signal">The name of what was dumped.</param>
    /// <param name="counts">Whether a column plainly counts the words of each sample.</param>
    public string? Doubt(string signal, Func<int, bool> counts)
    {
        bool NamesSignal(int column) => _words[column].Contains(signal) || (signal == "antenna" && _words[column].Contains("ant"));
        string? Of(int column) =>
            Columns?.Contains(column) != false ? (Expected().IsMatch(_headings[column]) ? "may hold expected words and not the design's" : null)
            : !IsLabel(column) ? "is no known label, so it may hold the design's words"
            : NamesSignal(column) && !counts(column) ? "is named after the signal and does not count, so it may hold the design's words"
            : null;
        return All.Select(column => Of(column) is { } doubt ? $"column {Describe(column)} {doubt}" : null).FirstOrDefault(doubt => doubt is not null);
    }

    [GeneratedRegex("[a-z]+")]
    private static partial Regex Letters();

    [GeneratedRegex("exp|ref|gold|model|mdl|want|ideal|correct|predict|target|truth", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Expected();

    private int[] Named(string[] known) => [.. All.Where(column => _words[column].Intersect(known).Any())];

    // Each label stands once and has no number: "ant0 ant1" are words.
    private bool IsLabel(int column) =>
        _words[column] is [string name, .. var rest] && LabelNames.Contains(name) && rest.All(LabelSuffixes.Contains)
        && !_headings[column].Any(char.IsAsciiDigit) && _words.Count(other => other.SequenceEqual(_words[column])) == 1;
}
