using System.Text.Json.Nodes;
using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;
using LeoHybrid.Vectors;

namespace LeoHybrid.Cli;

/// <summary>A comparison for people, for <c>--json</c> and for JUnit.</summary>
internal sealed class ComparisonSummary(DumpComparison comparison)
{
    private const int ColumnsListed = 8;

    private readonly Tally _tally = comparison.Tally;
    private readonly SetMemory _memory = comparison.Tally.Dump.Memory;

    public bool Passed => _tally.Passed;

    public string Verdict => Passed ? $"bit-exact on {Wording.Count(_memory.Count, "word")} of {_memory.Path}" : string.Join("; ", Faults());

    public void Show(Invocation invocation)
    {
        foreach ((string label, string text) in Fields())
        {
            invocation.Field(label, text);
        }

        JsonObject json = invocation.Json;
        json["expected_file"] = _memory.Path;
        json["radix"] = _tally.Dump.Style.Radix.Name();
        json["layout"] = _tally.Dump.Style.Layout.Name();
        json["words_expected"] = _memory.Count;
        json["words_found"] = _tally.Found;

        // A missing or surplus word is a mismatch too, so that this is zero only for a pass.
        json["mismatches"] = _tally.Mismatches + Math.Abs(_tally.Found - _memory.Count);
        json["unknown_words"] = _tally.Unknown;
        json["largest_error_lsb"] = _tally.LargestError;
        json["first_mismatches"] = new JsonArray([.. _tally.First.Select(ToJson)]);
        json["diagnosis"] = comparison.Diagnosis is { } cause ? new JsonObject { ["kind"] = cause.Kind, ["text"] = cause.Text } : null;
        json["summary"] = Verdict;
    }

    public void AddTo(JUnitReport junit, string test)
    {
        junit.Property("dump", _tally.Dump.File.Name);
        if (Passed)
        {
            junit.Pass(test);
        }
        else
        {
            string message = comparison.Diagnosis is { } cause ? $"{Verdict}. Diagnosis: {cause.Text}" : Verdict;
            junit.Fail(test, message, string.Join('\n', Fields().Select(field => $"{field.Label,-18} {field.Text}")));
        }
    }

    private IEnumerable<(string Label, string Text)> Fields()
    {
        yield return ("Expected", $"{_memory.Path}: {Size(_memory.Count)}{(_memory.Signal is { } signal ? $"; {_memory.Set.Formats[signal]}" : "")}");
        yield return ("Dump", $"{_tally.Dump.File.Name}: {string.Join("; ", Reading())}");
        if (_tally.Mismatches == 0)
        {
            yield break;
        }

        foreach ((int i, WordMismatch mismatch) in _tally.First.Index())
        {
            yield return (i == 0 ? "First mismatches" : "", Describe(mismatch));
        }

        if (_tally.Mismatches > _tally.First.Count)
        {
            yield return ("Extent", string.Join("; ", Extent()));
        }

        yield return ("Diagnosis", comparison.Diagnosis?.Text ?? "none of the usual causes explains the whole dump");
    }

    private IEnumerable<string> Reading()
    {
        DumpTable table = _tally.Dump.Table;
        yield return Size(_tally.Found);
        if (_tally.Found > 0)
        {
            yield return $"read as {_tally.Dump.Style}";
        }

        if (table.Columns is { } columns)
        {
            string listed = string.Join(", ", columns.Take(ColumnsListed).Select(column => table.Header?.Describe(column) ?? $"{column + 1}"));
            yield return $"from column{(columns.Length > 1 ? "s" : "")} {listed}{(columns.Length > ColumnsListed ? ", …" : "")}";
        }

        if (table.Skipped is (long count, { } first))
        {
            yield return $"skipped {Wording.Count(count, "line")} as title or header{(count > 1 ? ", the first" : ":")} {Wording.Quote(first)}";
        }
    }

    private IEnumerable<string> Faults()
    {
        if (_tally.Mismatches > 0)
        {
            yield return
                $"{_tally.Mismatches} of {Wording.Count(Math.Min(_tally.Found, _memory.Count), "word")} {(_tally.Mismatches == 1 ? "differs" : "differ")}"
                + (_tally.LargestError > 0 ? $", by up to {Wording.Count(_tally.LargestError, "LSB")}" : "");
        }

        if (_tally.Unknown > 0)
        {
            yield return $"{Wording.Count(_tally.Unknown, "word")} with unknown bits";
        }

        if (_tally.Found != _memory.Count)
        {
            yield return $"the dump is too {(_tally.Found < _memory.Count ? "short" : "long")}, with {Wording.Count(_tally.Found, "word")} for {_memory.Count}"
                + (_tally.Mismatches == 0 && _tally.Found > 0 ? ", though it is right as far as both go" : "");
        }
    }

    private IEnumerable<string> Extent()
    {
        (long first, long last) = (_tally.First[0].Index / _memory.Columns.Count, _tally.LastMismatch / _memory.Columns.Count);
        yield return first == last ? $"only {_memory.Rows.Name} {first}" : $"{_memory.Rows.Name}s {first} to {last}";
        int[] columns = [.. _tally.WrongColumns];
        yield return columns.Length == _memory.Columns.Count ? $"every {_memory.Columns.Name}"
            : columns.Length <= ColumnsListed ? $"only {_memory.Columns.Name} {string.Join(", ", columns)}"
            : $"{columns.Length} of {_memory.Columns.Count} {_memory.Columns.Name}s";
    }

    private string Size(long words) => _memory is { Rows.Name: { } rows, Columns.Name: { } columns } && words > 0 && words % _memory.Columns.Count == 0
        ? $"{Wording.Count(words / _memory.Columns.Count, rows)} × {Wording.Count(_memory.Columns.Count, columns)}"
        : Wording.Count(words, "word");

    private string Describe(WordMismatch mismatch)
    {
        (long row, long column) = Math.DivRem(mismatch.Index, _memory.Columns.Count);
        string place = _memory.Rows.Name is null ? "" : $"{_memory.Rows.Name} {row}, {_memory.Columns.Name} {column}: ";
        string Word(ulong word) => $"{MemWriter.Hex(word, _memory.Bits)} ({Number(_tally.Integers(word))})";
        return $"{place}expected {Word(mismatch.Expected)}, got " + mismatch.Flaw switch
        {
            Flaw.None => $"{Word(mismatch.Actual)}, off by {Number(_tally.Error(mismatch.Expected, mismatch.Actual))} LSB",
            Flaw.Unknown => $"{Wording.Quote(mismatch.Text!)}, which has unknown bits",
            _ => $"{Wording.Quote(mismatch.Text!)}, which is no word of this width",
        };
    }

    private string Number((long Real, long Imaginary) value) =>
        _memory.Complex is null ? $"{value.Imaginary}" : $"{value.Real}{value.Imaginary:+0;-0}j";

    private JsonObject ToJson(WordMismatch mismatch)
    {
        (long row, long column) = Math.DivRem(mismatch.Index, _memory.Columns.Count);
        (long real, long imaginary) = _tally.Error(mismatch.Expected, mismatch.Actual);
        JsonObject json = [];
        if (_memory is { Rows.Name: { } rows, Columns.Name: { } columns })
        {
            (json[rows], json[columns]) = (row, column);
        }

        json["expected"] = MemWriter.Hex(mismatch.Expected, _memory.Bits);
        json["actual"] = mismatch.Text ?? MemWriter.Hex(mismatch.Actual, _memory.Bits);
        json["error_lsb"] = mismatch.Flaw != Flaw.None ? null : _memory.Complex is null ? new JsonArray(imaginary) : new JsonArray(real, imaginary);
        return json;
    }
}
