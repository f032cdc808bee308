using LeoHybrid.FixedPoint;
using LeoHybrid.Vectors;

namespace LeoHybrid.Hil;

/// <summary>One word that differs, in hex as a vector set has it.</summary>
/// <param name="Signal">The stage, or the part of the beam.</param>
/// <param name="Index">Its place among the words of the sample or part.</param>
/// <param name="Place">The same for people, such as "antenna 5".</param>
/// <param name="Expected">The right word.</param>
/// <param name="Actual">The board's word.</param>
/// <param name="Integers">The two as integers, where that helps.</param>
internal sealed record WrongWord(string Signal, int Index, string Place, string Expected, string Actual, string Integers = "")
{
    public static WrongWord Of(Signal signal, int index, ulong expected, ulong actual, DatapathFormats formats)
    {
        string Hex(ulong word) => MemWriter.Hex(word, formats.WordBits(signal));
        string Value(ulong word) => formats[signal].Unpack(word) is var (real, imaginary) && signal.IsComplex()
            ? FormattableString.Invariant($"{real}{imaginary:+0;-0}j")
            : FormattableString.Invariant($"{imaginary}");
        string integers = $" (in LSBs, {Value(expected)} and {Value(actual)})";
        return new(signal.Name(), index, $"{signal.IndexName()} {index}", Hex(expected), Hex(actual), integers);
    }

    public static WrongWord? Of(ReadBackWords words) =>
        words.FirstWrong is int i ? new(words.Name, i, words.Place(i), $"{words.Expected[i]:x}", $"{words.Actual[i]:x}") : null;

    public override string ToString() => $"{Place}: {Signal} should be {Expected} and is {Actual}{Integers}";
}

/// <summary>The first wrong word of a case.</summary>
/// <param name="Case">The case's name.</param>
/// <param name="Sample">Its sample, or null for a word of the beam.</param>
/// <param name="Word">The word.</param>
internal sealed record Mismatch(string Case, long? Sample, WrongWord Word)
{
    /// <summary>The earliest stage known to differ, or null where the board cannot show that.</summary>
    public string? FirstStage { get; init; }

    /// <summary>What is known of where the difference begins.</summary>
    public required string Origin { get; init; }

    public override string ToString() => $"case '{Case}', {(Sample is null ? "read-back" : $"sample {Sample}")}, {Word}. {Origin}";
}
