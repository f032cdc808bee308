using System.Text;
using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;

namespace LeoHybrid.Vectors;

/// <summary>Holds the files that the model writes against those of a stored set, and says where they part.</summary>
internal sealed class ModelCheck
{
    private const int ComplexBytes = 16;

    private readonly VectorSet _set;
    private readonly OrderedDictionary<string, ComparingStream> _streams = [];

    public ModelCheck(VectorSet set)
    {
        _set = set;
        Files = new SetFiles(path => _streams[path] = new ComparingStream(set.PathOf(path), IsGolden(path) ? ComplexBytes : null));
    }

    /// <summary>Where the model writes.</summary>
    public SetFiles Files { get; }

    /// <summary>Whether the model's files are those that the manifest was written for.</summary>
    public bool MatchesManifest => _streams.Keys.All(Listed);

    public IEnumerable<string> Paths => _streams.Keys;

    public IEnumerable<SetFault> Faults() =>
        _streams.Where(file => !file.Value.Equal || !Listed(file.Key)).Select(file => Describe(file.Key, file.Value));

    private static bool IsGolden(string path) => path.EndsWith(".npy", StringComparison.Ordinal);

    private bool Listed(string path) => _set.Manifest.Files.GetValueOrDefault(path) == Files.Hashes[path];

    private SetFault Describe(string path, ComparingStream stream)
    {
        string cause = _set.FindFault(path) ?? "matches the manifest but not this release's model";
        if (stream.FirstDifference is not var (record, model, stored))
        {
            return new SetFault(path, stream.Equal || stream.StoredBytes < 0 ? cause : $"{cause}: it has {stream.StoredBytes} bytes, not {stream.ModelBytes}");
        }

        if (!IsGolden(path) && stored[^1] == '\r')
        {
            return new SetFault(path, $"{cause}: its lines end in CRLF, so a checkout or an editor has changed them");
        }

        long index = record - (IsGolden(path) ? NpyHeader.Length / ComplexBytes : 0);
        string values = IsGolden(path) ? ""
            : $" is {Wording.Quote(Encoding.Latin1.GetString(stored).TrimEnd('\n'))} where the model has {Wording.Quote(Encoding.Latin1.GetString(model[..^1]))}";
        string extent = stream.StoredBytes != stream.ModelBytes ? $"it has {stream.StoredBytes} bytes, not {stream.ModelBytes}"
            : stream.DifferentRecords == 1 ? "no other differs"
            : $"{stream.DifferentRecords} differ in all";
        if (index >= 0 && path.Split('/', '.') is [var name, var kind, ..] && Names.Parse<Signal>(kind) is { } stage && Signals.Streams.Contains(stage))
        {
            (long sample, long within) = Math.DivRem(index, _set.Shape.WordsPerSample(stage));
            return new SetFault(path, $"{cause}: case {name}, stage {kind}, sample {sample}, {stage.IndexName()} {within}{values}; {extent}")
            {
                Word = (stage, sample, (int)within),
            };
        }

        return new SetFault(path, index < 0 ? $"{cause}: its header differs" : $"{cause}: word {index}{values}; {extent}");
    }
}
