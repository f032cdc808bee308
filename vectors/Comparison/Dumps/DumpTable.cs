using System.Globalization;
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
    private const int LinesCounted = 1024;

    /// <summary>The header that chose the columns, if one did.</summary>
    public DumpHeader? Header { get; private init; }

    /// <summary>The lines above the numbers that were taken for a title or a header.</summary>
    public (long Count, string? First) Skipped { get; private init; }

    /// <summary>Whether the header names a real and an imaginary column.</summary>
    public bool NamesParts => Header is { NamesParts: true };

    /// <summary>Numbers in a line.</summary>
    public int Numbers => Columns?.Length ?? Width;

    public static DumpTable Find(DumpFile file, SetMemory memory, int[]? columns)
    {
        using DumpLines lines = file.Open();
        string above = "";
        List<string> passedOver = [];
        (long Count, string? First) skipped = default;
        while (passedOver.Count <= Limits.HeaderLines && lines.TryRead(out ReadOnlySpan<byte> bytes))
        {
            // Where semicolons part the cells, a comma is a decimal mark.
            string line = Text(bytes);
            string separators = Blanks + (WithoutComments(line).TrimEnd(';', ' ').Contains(';') ? ";" : ",;");
            string[] cells = [.. Cells(line, separators).Where(cell => cell[0] != '@')];
            DumpHeader? header = columns is null ? DumpHeader.Of(above, cells.Length) : null;
            var table = new DumpTable(lines.Number, separators, cells.Length, columns ?? header?.Columns) { Header = header, Skipped = skipped };
            if (cells.Length > 0 && table.Pick(cells)?.Count(cell => DumpNumber.Parse(cell) is not null) >= (table.NamesParts ? 1 : table.Numbers))
            {
                return header?.Doubt(memory.Name, column => table.Counts(file, column, memory.Columns.Count)) is { } doubt
                    ? throw new InputException($"{file.Name}: {doubt}; name the design's columns with --columns")
                    : table;
            }

            if (line.Trim() is not ([] or ['/', '/', ..]) && !DontCares.IsWord(line, memory))
            {
                skipped = (skipped.Count + 1, skipped.First ?? line.Trim());
            }

            // NumPy and MATLAB write a header as a comment.
            above = line.Any(char.IsLetter) && (cells.Length > 0 || line[0] is '#' or '%') ? line.TrimStart('#', '%') : above;
            if (cells.Length > 0)
            {
                passedOver.Add(line);
            }
        }

        // A header with nothing under it is a short dump, not a bad one.
        return passedOver.Count <= 2 ? new DumpTable(long.MaxValue, Blanks, 0, null) { Skipped = skipped } : throw lines.Error(columns is null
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

    /// <summary>Whether a column goes 0, 1, 2 … or 1, 2, 3 … through each sample, at the start of the dump.</summary>
    private bool Counts(DumpFile file, int column, int wordsInSample)
    {
        using DumpLines lines = file.Open();
        List<int> values = [];
        while (values.Count < LinesCounted && lines.TryRead(out ReadOnlySpan<byte> line))
        {
            if (lines.Number >= FirstLine && Cells(Text(line), Separators) is var cells && cells.Length == Width)
            {
                values.Add(int.TryParse(cells[column], NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : -1);
            }
        }

        return wordsInSample > 1 && values is [0 or 1, _, ..] && values.Index().All(each => each.Item == values[0] + (each.Index % wordsInSample));
    }
}
