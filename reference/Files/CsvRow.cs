namespace LeoHybrid.Reference;

/// <summary>A row of a <see cref="CsvTable"/>. Its errors name the file, the line and the column.</summary>
internal readonly struct CsvRow(CsvTable table, int line, string[] cells)
{
    public int Line => line;

    public InputException Error(string cause) => new($"{table.Path}:{line}: {cause}");

    public InputException Error(string column, string cause) => Error($"{column}: {cause}");

    /// <summary>The cell, or null when it is empty or the table has no such column.</summary>
    public string? Text(string column) => table.IndexOf(column) is >= 0 and int index && cells[index] is { Length: > 0 } text
        ? text.Contains(TextFile.Unreadable) ? throw Error(column, TextFile.UnreadableCause) : text
        : null;

    public double Number(string column, double min = double.MinValue, double max = double.MaxValue) =>
        OptionalNumber(column, min, max) ?? throw Error(column, "the cell is empty");

    public int Integer(string column, int min, int max) => Number(column, min, max) is var number && double.IsInteger(number)
        ? (int)number
        : throw Error(column, $"{Wording.Quote(Text(column)!)} is not a whole number");

    public double? OptionalNumber(string column, double min = double.MinValue, double max = double.MaxValue)
    {
        if (Text(column) is not { } text)
        {
            return null;
        }

        NumberText number = NumberText.Parse(text) ?? throw Error(column, $"{Wording.Quote(text)} is not a finite number");
        if (number.MayBeThousands && !table.UsesDecimalMark(number.Mark) && number.Scaled(3) >= min && number.Scaled(3) <= max)
        {
            throw Error(column, number.Ambiguity(text));
        }

        double value = number.Value;
        return value >= min && value <= max
            ? value
            : throw Error(column, $"must be from {NumberText.Format(min)} to {NumberText.Format(max)}, not {Wording.Quote(text)}");
    }
}
