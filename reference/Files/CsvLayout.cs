namespace LeoHybrid.Reference;

/// <summary>Where a CSV file's header is, what separates its cells, and which of them the reader knows.</summary>
/// <param name="Separator">Between cells. A space stands for any run of blanks.</param>
/// <param name="LinesAbove">Lines above the first row of data.</param>
/// <param name="Headings">The header's cells.</param>
/// <param name="Known">For each heading, the column that it names, or null.</param>
internal sealed record CsvLayout(char Separator, int LinesAbove, string[] Headings, string?[] Known)
{
    private const string Separators = ",;\t| ";

    /// <summary>Takes as the header the line, and the separator, that name the most columns. A column is "name" or "name|alias|…".</summary>
    public static CsvLayout? Find(string[] lines, string[] columns)
    {
        var names = columns
            .SelectMany(column => column.Split('|').Select(alias => (Alias: Simplify(alias), Column: column.Split('|')[0])))
            .DistinctBy(name => name.Alias)
            .ToDictionary();
        return lines
            .SelectMany((line, index) => Separators.Select(separator =>
            {
                string[] headings = Split(line.TrimStart('#', '%', ' '), separator);
                return new CsvLayout(separator, index + 1, headings, [.. headings.Select(h => names.GetValueOrDefault(Simplify(h)))]);
            }))
            .Where(layout => layout.Known.Any(name => name is not null))

            // Words of a title are not headings, so blanks separate only a line that has nothing but known names.
            .Where(layout => layout.Separator != ' ' || layout.Known.All(name => name is not null))
            .MaxBy(layout => (layout.Known.Count(name => name is not null), layout.Separator != ' '));
    }

    /// <summary>The layout of a file that starts with one number for each of these columns, and has no header.</summary>
    public static CsvLayout? FindWithoutHeader(string[] lines, string[] columns)
    {
        int first = Array.FindIndex(lines, line => line.Trim() is not ("" or ['#' or '%', ..]));
        return first < 0 ? null : Separators
            .Where(separator => Split(lines[first], separator) is var cells
                && cells.Length == columns.Length && cells.All(cell => NumberText.Parse(cell) is not null))
            .Select(separator => new CsvLayout(separator, first, columns, columns))
            .FirstOrDefault();
    }

    public bool LooksLikeData(string line) => !line.StartsWith('#') && HoldsNumbers(Split(line, Separator));

    /// <summary>Whether a row has numbers under the headings, with one cell to spare for a name.</summary>
    public bool HoldsNumbers(string[] row)
    {
        string[] cells = [.. row.Zip(Known).Where(cell => cell.Second is not null).Select(cell => cell.First.Trim('"', ' '))];
        int numbers = cells.Count(cell => NumberText.Parse(cell) is not null);
        return numbers >= 2 && cells.Count(cell => cell.Length > 0) - numbers <= 1;
    }

    /// <summary>A heading without its letter case, spaces and punctuation: "Range (km)" is range_km.</summary>
    public static string Simplify(string heading) =>
        string.Concat(NumberText.Straighten(heading).Replace("°", "deg").Where(char.IsLetterOrDigit))
            .ToLowerInvariant().Replace("degrees", "deg");

    private static string[] Split(string line, char separator)
    {
        if (separator == ' ')
        {
            return line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        }

        // An open quote cannot be a header's, and would swallow the rest of the line.
        return line.Count('"') % 2 == 1 ? [] : CsvTable.Cells(line, separator).Select(row => row.Cells).FirstOrDefault([]);
    }
}
