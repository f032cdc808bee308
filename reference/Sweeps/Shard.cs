using System.Globalization;

namespace LeoHybrid.Reference;

/// <summary>One of several machines' shares of a sweep: every <paramref name="Count"/>th row, from row <paramref name="Index"/>.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard Whole { get; } = new(0, 1);

    /// <summary>Reads I/N. Shard N/N is shard 0/N, so that job arrays may count from 0 or from 1.</summary>
    public static Shard Parse(Setting text) =>
        text.AsText().Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int index) && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && count is >= 1 and <= Limits.SweepRows && index >= 0 && index <= count
            ? new Shard(index % count, count)
            : throw text.Error($"{Wording.Quote(text.AsText())} is not I/N, with I from 0 to N-1 or from 1 to N, such as 0/4");

    public bool Owns(int row) => row % Count == Index;

    public override string ToString() => $"{Index}/{Count}";
}
