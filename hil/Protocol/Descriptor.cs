using LeoHybrid.FixedPoint;

namespace LeoHybrid.Hil;

/// <summary>What a board says that it is built for, and the sizes of its regions that follow from it.</summary>
/// <param name="Shape">The beamformer's shape.</param>
/// <param name="Formats">Its formats.</param>
/// <param name="Batch">The most samples in one run.</param>
/// <param name="Features">What it has beyond the minimum.</param>
internal sealed record Descriptor(BeamformerShape Shape, DatapathFormats Formats, int Batch, BoardFeatures Features)
{
    public const int Version = 1;
    public const int Words = 52;
    public const int WordBytes = 2;

    /// <summary>The signature and version, which every version of the protocol keeps in place.</summary>
    public const int PreambleWords = 3;

    private const int ShapeStart = 5;
    private const int FormatsStart = 12;
    private const int WordsPerFormat = 4;

    private static ReadOnlySpan<ulong> Signature => [('L' << 8) | 'E', ('O' << 8) | 'H'];

    public static void CheckPreamble(ReadOnlySpan<ulong> words)
    {
        if (!words.StartsWith(Signature))
        {
            throw new BoardException("The board's descriptor does not begin with LEOH, so it is not a LeoHybrid beamformer.");
        }

        if (words[2] != Version)
        {
            throw new BoardException($"The board speaks protocol version {words[2]}, and this release speaks version {Version}.");
        }
    }

    public static Descriptor Decode(ReadOnlySpan<ulong> words)
    {
        int[] fields = [.. words.ToArray().Select(word => (int)word)];
        try
        {
            ReadOnlySpan<int> sizes = fields.AsSpan(ShapeStart);
            var shape = new BeamformerShape(sizes[0], sizes[1], sizes[2], sizes[3], sizes[4], sizes[5], sizes[6]);
            var formats = new DatapathFormats(signal =>
            {
                ReadOnlySpan<int> format = fields.AsSpan(FormatsStart + (WordsPerFormat * (int)signal));
                return new FixedFormat(format[0], (short)format[1], signal.IsComplex(), (Rounding)format[2], (Overflow)format[3]);
            });
            return fields[4] > 0
                ? new Descriptor(shape, formats, fields[4], (BoardFeatures)fields[3])
                : throw new ArgumentException("the batch must be at least 1");
        }
        catch (ArgumentException e)
        {
            throw new BoardException($"The board's descriptor is not valid: {e.Message.ReplaceLineEndings(" ")}", e);
        }
    }

    public ulong[] Encode()
    {
        int[] fields =
        [
            Version, (int)Features, Batch,
            .. Sizes(Shape).Select(size => size.Value),
            .. Signals.All.Select(signal => Formats[signal])
                .SelectMany(f => new[] { f.Width, f.Fraction, (int)f.Rounding, (int)f.Overflow }),
        ];
        return [.. Signature, .. fields.Select(field => (ulong)(ushort)field)];
    }

    /// <summary>Each way in which the board is not built for a target, such as "antennas 64, not 144".</summary>
    public IEnumerable<string> Differences(BeamformerShape shape, DatapathFormats formats) =>
        Settings(Shape, Formats).Zip(Settings(shape, formats))
            .Where(pair => pair.First != pair.Second)
            .Select(pair => $"{pair.First.Name} {pair.First.Value}, not {pair.Second.Value}");

    /// <summary>A region's length in words, and the bits in each. A region that the protocol does not have is empty.</summary>
    public (int Words, int Bits) SizeOf(Region region) => region switch
    {
        Region.Descriptor => (Words, 8 * WordBytes),
        Region.Shifters or Region.LiveShifters => (Shape.Slots, Shape.SelectBits + Shape.HighBits),
        Region.Weights or Region.LiveWeights => (Shape.RfChains * Shape.Terminals, Formats.WordBits(Signal.Weight)),
        Region.Betas or Region.LiveBetas => (2, Math.Max(Formats.WordBits(Signal.Beta1), Formats.WordBits(Signal.Beta3))),
        Region.Angles => (Shape.Reach, PhaseQuantizer.AngleBits),
        Region.Symbols => (Batch * Shape.Terminals, Formats.WordBits(Signal.Symbol)),
        Region.Chain => (Shape.RfChains, Formats.WordBits(Signal.Chain)),
        Region.Antenna => (Shape.Antennas, Formats.WordBits(Signal.Antenna)),
        Region.Power => (Shape.Antennas, Formats.WordBits(Signal.Power)),
        Region.Gain => (Shape.Antennas, Formats.WordBits(Signal.Gain)),
        Region.Output => (Batch * Shape.Antennas, Formats.WordBits(Signal.Output)),
        _ => (0, 8),
    };

    public int WordBytesOf(Region region) => (SizeOf(region).Bits + 7) / 8;

    /// <summary>Each shifter's word: its switch select above its phase code.</summary>
    public ulong[] JoinShifters(ReadOnlySpan<int> codes, ReadOnlySpan<int> selects)
    {
        ulong[] shifters = new ulong[codes.Length];
        for (int i = 0; i < shifters.Length; i++)
        {
            shifters[i] = (ulong)((selects[i] << Shape.HighBits) | codes[i]);
        }

        return shifters;
    }

    public AnalogWords SplitShifters(ulong[] shifters) => new(
        Array.ConvertAll(shifters, word => (int)word & ((1 << Shape.HighBits) - 1)),
        Array.ConvertAll(shifters, word => (int)word >> Shape.HighBits));

    private static (string Name, int Value)[] Sizes(BeamformerShape shape) =>
    [
        ("antennas", shape.Antennas), ("rf_chains", shape.RfChains), ("terminals", shape.Terminals), ("reach", shape.Reach),
        ("high_count", shape.HighCount), ("high_bits", shape.HighBits), ("low_bits", shape.LowBits),
    ];

    private static IEnumerable<(string Name, string Value)> Settings(BeamformerShape shape, DatapathFormats formats)
    {
        foreach ((string name, int value) in Sizes(shape))
        {
            yield return (name, FormattableString.Invariant($"{value}"));
        }

        foreach (Signal signal in Signals.All)
        {
            FixedFormat format = formats[signal];
            yield return ($"{signal.Name()} width", FormattableString.Invariant($"{format.Width}"));
            yield return ($"{signal.Name()} fraction", FormattableString.Invariant($"{format.Fraction}"));

            // The host rounds the other signals, so their modes mean nothing to a board.
            if (signal == Signal.Rotor || Signals.Stages.Contains(signal))
            {
                yield return ($"{signal.Name()} rounding", format.Rounding.Name());
                yield return ($"{signal.Name()} overflow", format.Overflow.Name());
            }
        }
    }
}

[Flags]
internal enum BoardFeatures
{
    None = 0,

    /// <summary>The angles region and the quantize command.</summary>
    Quantizer = 1,

    /// <summary>The regions from chain to gain.</summary>
    InnerStages = 2,

    /// <summary>It computes with the model's own code, so it cannot judge the arithmetic.</summary>
    SharesModel = 4,
}
