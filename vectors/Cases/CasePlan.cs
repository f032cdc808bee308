using LeoHybrid.FixedPoint;

namespace LeoHybrid.Vectors;

/// <summary>Fills a buffer with the next whole samples of a case's symbol words.</summary>
internal delegate void SymbolSource(Span<ulong> symbols);

/// <summary>A measurement that is too slow to make on every case, or means something only on some.</summary>
internal enum CaseFocus
{
    None,
    Growth,
    Amplifier,
}

/// <summary>The inputs of one case. Its symbols can be drawn once.</summary>
internal sealed record CasePlan(CaseEntry Entry, BeamWords Beam, SymbolSource Symbols)
{
    public string Name => Entry.Name;

    public int Samples => Entry.Samples;

    /// <summary>The angles from which the quantizer made the beam's codes and selects, if it did.</summary>
    public ushort[]? Angles { get; init; }

    /// <summary>The design whose beam this is, in a case that has golden values.</summary>
    public QuantizedDesign? Design { get; init; }

    public CaseFocus Focus { get; init; }

    /// <summary>The stage whose lanes are watched for ties and overflows, in a case that aims at them.</summary>
    public Signal? LanesOf { get; init; }

    /// <summary>The overflows of W, β and the symbols drawn so far.</summary>
    public OverflowCounts InputOverflows { get; init; } = new();

    /// <summary>A case whose samples are all at hand.</summary>
    public static CasePlan Of(string name, string description, BeamWords beam, IEnumerable<ulong[]> samples)
    {
        ulong[][] listed = [.. samples];
        ReadOnlyMemory<ulong> rest = listed.SelectMany(sample => sample).ToArray();
        return new CasePlan(new CaseEntry(name, listed.Length, description), beam, symbols =>
        {
            rest.Span[..symbols.Length].CopyTo(symbols);
            rest = rest[symbols.Length..];
        });
    }

    /// <summary>A case for each beam that has samples. The first takes the family's own name, so that one name always exists.</summary>
    public static IEnumerable<CasePlan> Family(string name, string description, IEnumerable<(BeamWords Beam, List<ulong[]> Samples)> beams) =>
        beams.Where(beam => beam.Samples.Count > 0).Select((beam, index) => Of(index == 0 ? name : $"{name}-{index + 1}", description, beam.Beam, beam.Samples));

    /// <summary>The name of one of a family of cases, padded so that names sort in order.</summary>
    public static string Numbered(string family, int index, int count) =>
        count == 1 ? family : $"{family}-{index.ToString($"D{$"{count - 1}".Length}", null)}";

    /// <summary>Runs the symbols through a datapath, handing out the same block again and again.</summary>
    public IEnumerable<SampleBlock> Run(Datapath datapath, SampleBlock block)
    {
        for (int done = 0; done < Samples; done += block.Samples)
        {
            int words = Math.Min(block.Capacity, Samples - done) * block.Shape.Terminals;
            Span<ulong> symbols = block.Buffer(Signal.Symbol)[..words];
            Symbols(symbols);
            datapath.Run(symbols, block);
            yield return block;
        }
    }
}
