using System.Text;
using System.Text.Json;

namespace LeoHybrid.Reference;

/// <summary>Reads JSON into <see cref="Setting"/>s, refusing a key that is given twice.</summary>
internal static class JsonFile
{
    public static Setting Read(string path) => Parse(path, TextFile.Read(path, Limits.JsonBytes));

    public static Setting Parse(string source, string text)
    {
        var root = new Setting(source, Path.GetDirectoryName(source) ?? "");
        if (string.IsNullOrWhiteSpace(text))
        {
            throw root.Error("the file is empty");
        }

        var cursor = new Cursor(Encoding.UTF8.GetBytes(text));
        try
        {
            cursor.Next();
            cursor.Fill(root);
            cursor.Next();
            return root;
        }
        catch (JsonException e)
        {
            throw new InputException($"{source}:{e.LineNumber + 1}: not valid JSON: {Wording.OneLine(e.Message.Split(" LineNumber:")[0], 160)}", e);
        }
        catch (InvalidOperationException e)
        {
            throw new InputException($"{source}:{cursor.Line}: not valid JSON: {e.Message}", e);
        }
    }

    private ref struct Cursor(ReadOnlySpan<byte> bytes)
    {
        private readonly ReadOnlySpan<byte> _bytes = bytes;
        private Utf8JsonReader _reader = new(bytes);
        private int _counted;
        private int _values;

        public int Line { get; private set; } = 1;

        public JsonTokenType Next()
        {
            if (_reader.Read())
            {
                Line += _bytes[_counted..(int)_reader.TokenStartIndex].Count((byte)'\n');
                _counted = (int)_reader.TokenStartIndex;
            }

            return _reader.TokenType;
        }

        public void Fill(Setting setting)
        {
            if (++_values > Limits.JsonValues)
            {
                throw setting.Error($"the file has more values than the limit of {Limits.JsonValues}");
            }

            switch (_reader.TokenType)
            {
                case JsonTokenType.StartObject:
                    setting.Value = new OrderedDictionary<string, Setting>();
                    while (Next() == JsonTokenType.PropertyName)
                    {
                        Setting entry = setting.Add(_reader.GetString()!, Line);
                        Next();
                        Fill(entry);
                    }

                    break;
                case JsonTokenType.StartArray when TryIntegers() is { } integers:
                    setting.Value = integers;
                    break;
                case JsonTokenType.StartArray:
                    setting.Value = new List<Setting>();
                    while (Next() != JsonTokenType.EndArray)
                    {
                        Fill(setting.Add(Line));
                    }

                    break;
                default:
                    setting.Value = _reader.TokenType switch
                    {
                        JsonTokenType.String => _reader.GetString(),
                        JsonTokenType.Number when IsInteger(ref _reader, out long whole) => whole,
                        JsonTokenType.Number => _reader.GetDouble(),
                        JsonTokenType.Null => null,
                        _ => (object)_reader.GetBoolean(),
                    };
                    break;
            }
        }

        // Negative zero is a double, so that it keeps its sign.
        private static bool IsInteger(ref Utf8JsonReader reader, out long whole) =>
            reader.TryGetInt64(out whole) && !reader.ValueSpan.SequenceEqual("-0"u8);

        private int[]? TryIntegers()
        {
            Utf8JsonReader ahead = _reader;
            var integers = new List<int>();
            while (ahead.Read() && ahead.TokenType == JsonTokenType.Number && IsInteger(ref ahead, out long whole) && whole == (int)whole)
            {
                integers.Add((int)whole);
            }

            if (ahead.TokenType != JsonTokenType.EndArray)
            {
                return null;
            }

            _reader = ahead;
            return [.. integers];
        }
    }
}
