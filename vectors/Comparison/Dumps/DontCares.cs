using System.Text.RegularExpressions;

namespace LeoHybrid.Vectors;

/// <summary>VHDL prints a don't-care bit as a dash, and only its width tells such a word from a comment.</summary>
internal static partial class DontCares
{
    /// <summary>Whether a line is nothing but one word of dashes, in binary or hex.</summary>
    public static bool IsWord(string line, SetMemory memory) =>
        line.AsSpan().Trim() is var text && IsWordWide(text.Length, memory) && !text.ContainsAnyExcept('-');

    /// <summary>Spells the dashes as x in each number that has some and is as wide as a word, or as the style's numbers.</summary>
    public static string AsUnknown(string line, DumpStyle style, SetMemory memory)
    {
        bool IsNumberWide(int length) => IsWordWide(length, memory) || (style.Radix != Radix.Decimal && length == style.FullDigits(memory));
        return line.Contains("--", StringComparison.Ordinal)
            ? DashesOrComment().Replace(line, match => match.Groups["number"].Success && IsNumberWide(match.Length) ? match.Value.Replace('-', 'x') : match.Value)
            : line;
    }

    private static bool IsWordWide(int length, SetMemory memory) => length == memory.Bits || length == (memory.Bits + 3) / 4;

    // Two dashes alone begin a comment, whatever the width.
    [GeneratedRegex(@"(?<![\w-])(?<number>(?=[\w-]*--)[\da-fA-FxXzZuUwW-]{3,})(?![\w-])|--.*")]
    private static partial Regex DashesOrComment();
}
