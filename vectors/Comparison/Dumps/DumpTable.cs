using System.Text.RegularExpressions;
using LeoHybrid.Reference;

namespace LeoHybrid.Vectors;

/// <summary>Where the numbers of a dump are: below any title or header, and in which columns.</summary>
/// <param name="FirstLine">The first line of numbers.</param>
/// <param name="Separators">What stands between cells.</param>
/// <param name="Width">Cells in that line.</param>
/// <param name="Columns">The cells that hold words, in order, or null where all do.</param>
internal sealed partial record DumpTable(long FirstLine, string Separators, int Width, int[]? Columns)
{
    private const string Blanks = " \t\f\0\u001A|\"`[]{}";

    private static readonly string[] RealNames = ["i", "re", "real"];
    private static readonly string[] ImaginaryNames = ["q", "im", "imag", "imaginary"];
    private static readonly string[] LabelNames =
        ["sample", "antenna", "ant", "chain", "terminal", "slot", "index", "idx", "n", "time", "t", "cycle", "address", "addr"];

    /// <summary>Whether the header names a real and an imaginary column.</summary>
    public bool NamesParts { get; private init; }

    /// <summary>Numbers in a line.</summary>
    public int Numbers => Columns?.Length ?? Width;

    public static DumpTable Find(DumpFile file, int[]? columns)
    {
        using DumpLines lines = file.Open();
        string above = "";
        List<string> passedOver = [];
        while (passedOver.Count <= Limits.HeaderLines && lines.TryRead(out ReadOnlySpan<byte> bytes))
        {
            // Where semicolons part the cells, a comma is a decimal mark.
            string line = Text(bytes);
            string separators = Blanks + (WithoutComments(line).TrimEnd(';', ' ').Contains(';') ? ";" : ",;");
            string[] cells = [.. Cells(line, separators).Where(cell => cell[0] != '@')];
            var table = new DumpTable(lines.Number, separators, cells.Length, columns);
            table = columns is null ? table.Under(above) : table;
            if (cells.Length > 0 && table.Pick(cells)?.Count(cell => DumpNumber.Parse(cell) is not null) >= (table.NamesParts ? 1 : table.Numbers))
            {
                return table;
            }

            // NumPy and MATLAB write a header as a comment.
            above = line.Any(char.IsLetter) && (cells.Length > 0 || line[0] is '#' or '%') ? line.TrimStart('#', '%') : above;
            if (cells.Length > 0)
            {
                passedOver.Add(line);
            }
        }

        // A header with nothing under it is a short dump, not a bad one.
        return passedOver.Count <= 2 ? new DumpTable(long.MaxValue, Blanks, 0, null) : throw lines.Error(columns is null
            ? $"no line so far holds only numbers; if some columns of {Wording.Quote(passedOver[^1])} are the words, name them with --columns"
            : "no line so far has a number in each of --columns");
    }

    public static string Text(ReadOnlySpan<byte> line) => NumberText.Straighten(TextFile.Decode(line));

    /// <summary>The cells of a line without its comments. An address such as @1f is a cell, and a label such as "12:" is not.</summary>
    public static string[] Cells(string line, string separators)
    {
        // Parentheses may hold a pair. Round one number they are a spreadsheet's minus sign, so they stay, and it is refused.
        line = WithoutComments(line);
        line = line.AsSpan().ContainsAny('(', ')') ? Parentheses().Replace(line, match => match.Length > 1 ? match.Value : " ") : line;
        string[] cells = [.. line.Split(separators.AsSpan()).Where(cell => cell.Length > 0)];
        return cells is [[_, .., ':'], _, ..] ? cells[1..] : cells;
    }

    /// <summary>The cells that hold words, or null if the line does not have the table's columns.</summary>
    public string[]? Pick(string[] cells) =>
        Columns is null ? cells : cells.Length == Width && Columns.Max() < Width ? Array.ConvertAll(Columns, column => cells[column]) : null;

    private static string WithoutComments(string line)
    {
        if (line.AsSpan().ContainsAny('"', '#'))
        {
            line = VhdlLiteral().Replace(line, match => (match.Groups["hex"].Success ? " 'h" : " 'b") + match.Groups["digits"].Value);
        }

        return line.AsSpan().ContainsAny("/#%-") ? Comment().Replace(line, " ") : line;
    }

    [GeneratedRegex(@"/\*.*?\*/|(//|--|#|%).*")]
    private static partial Regex Comment();

    [GeneratedRegex("""\b\d*((?<hex>[xX])|[bB])"(?<digits>\w+)"|\b((?<hex>16)|2)#(?<digits>\w+)#""")]
    private static partial Regex VhdlLiteral();

    [GeneratedRegex(@"\([\d.]+\)|[()]")]
    private static partial Regex Parentheses();

    [GeneratedRegex("[^a-z]+")]
    private static partial Regex NonLetters();

    /// <summary>The same table with the columns that a header names, if the line above is one.</summary>
    private DumpTable Under(string header)
    {
        char[] between = header.AsSpan().ContainsAny(",;\t|") ? [',', ';', '\t', '|'] : [' '];
        string[][] names =
        [
            .. header.ToLowerInvariant().Split(between, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(heading => NonLetters().Split(heading)),
        ];
        int[] Named(string[] known) => [.. names.Index().Where(name => name.Item.Intersect(known).Any()).Select(name => name.Index)];
        if (names.Length != Width || Width < 2)
        {
            return this;
        }

        if ((Named(RealNames), Named(ImaginaryNames)) is ([int real], [int imaginary]) && real != imaginary)
        {
            return this with { Columns = [real, imaginary], NamesParts = true };
        }

        // Labels come first, and each once: "ant0 ant1" are words. So is the last column, even if it is named after the antenna signal.
        int labels = names[..^1].TakeWhile(name => LabelNames.Contains(name[0]) && names.Count(other => other[0] == name[0]) == 1).Count();
        return labels == 0 ? this : this with { Columns = [.. Enumerable.Range(labels, Width - labels)] };
    }
}
