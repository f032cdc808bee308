using FsCheck;
using FsCheck.Fluent;
using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;

namespace LeoHybrid.Tests.FixedPoint;

/// <summary>A shape, formats and words drawn from one seed, rich in rails, trailing zeros and far-apart binary points.</summary>
public sealed class RandomBeamformer
{
    private static readonly int[] WidestWords = [6, 18, 24, 32];

    private readonly SeededRandom _random;
    private readonly int _seed;
    private readonly int _narrowest;

    public RandomBeamformer(int seed, int narrowest = 2)
    {
        _seed = seed;
        _narrowest = narrowest;
        _random = new SeededRandom((ulong)seed, "beamformer");
        int chains = Between(1, 5);
        int reach = Between(1, 11);
        int highBits = Between(2, 6);
        Shape = new BeamformerShape(Between(0, 1) == 0 ? reach : reach * chains, chains, Between(1, 5), reach, Between(0, reach), highBits, Between(1, highBits - 1));

        int widest = Math.Max(narrowest, WidestWords[Between(0, 3)]);
        Dictionary<Signal, FixedFormat> formats = [];
        foreach (Signal signal in Signals.All)
        {
            int width = Between(0, 3) == 0 ? widest : Between(narrowest, widest);
            int fraction = Between(0, 39) == 0 ? Between(-FixedFormat.MaxFraction, FixedFormat.MaxFraction) : width - Between(-1, 4);
            formats[signal] = new FixedFormat(width, fraction, signal != Signal.Power, (Rounding)Between(0, 8), (Overflow)Between(0, 2));
        }

        Formats = new DatapathFormats(signal => formats[signal]);
        IEnumerable<int> slots = Enumerable.Range(0, reach);
        Beam = new BeamWords(
            [.. Enumerable.Range(0, chains).SelectMany(_ => slots.Select(slot => _random.NextInt(1 << Shape.BitsOfSlot(slot))))],
            [.. Enumerable.Range(0, chains).SelectMany(_ => slots.OrderBy(_ => _random.NextUInt64()))],
            Words(Signal.Weight, chains * Shape.Terminals),
            Words(Signal.Beta1, 1)[0],
            Words(Signal.Beta3, 1)[0]);
        Symbols = Words(Signal.Symbol, Between(1, 10) * Shape.Terminals);
        Narrowed = Signals.Stages.Aggregate(Formats, Narrow);
    }

    internal BeamformerShape Shape { get; }

    internal DatapathFormats Formats { get; }

    /// <summary>The same formats, with products and sums that are narrowed at some stages.</summary>
    internal DatapathFormats Narrowed { get; }

    internal BeamWords Beam { get; }

    internal ulong[] Symbols { get; }

    public static Arbitrary<RandomBeamformer> Any() => Gen.Choose(0, int.MaxValue - 1).Select(seed => new RandomBeamformer(seed)).ToArbitrary();

    public override string ToString() => $"new RandomBeamformer({_seed}, {_narrowest})";

    /// <summary>The symbols with some bits shifted out.</summary>
    internal ulong[] QuieterBy(int bits)
    {
        FixedFormat format = Formats[Signal.Symbol];
        return Array.ConvertAll(Symbols, word => format.Pack(format.Unpack(word).Real >> bits, format.Unpack(word).Imaginary >> bits));
    }

    private int Between(int low, int high) => low + _random.NextInt(high - low + 1);

    private DatapathFormats Narrow(DatapathFormats formats, Signal stage)
    {
        int bits = formats[stage.Rule().Factor].Width + formats[stage.Rule().Input].Width;
        int dropped = Between(0, 19) == 0 ? Between(-70, 70) : Between(-2, bits / 2);
        int Width(int full) => Math.Clamp(Between(0, 9) == 0 ? Between(2, 64) : full + Between(-4, 2), 2, 64);
        if (Between(0, 2) > 0)
        {
            int fraction = Math.Clamp(formats.ProductFraction(stage) - dropped, -FixedFormat.MaxFraction, FixedFormat.MaxFraction);
            bits -= dropped;
            int? width = Between(0, 1) == 0 ? null : Width(bits);
            formats = formats.WithProduct(
                stage, new ProductFormat(fraction, (Rounding)Between(0, 8), width, (Overflow)Between(0, 2), (ProductEach)Between(0, 1)));
        }

        bool limitsSum = stage.HasAdders() && Between(0, 1) == 0;
        return limitsSum ? formats.WithSum(stage, new SumFormat(Width(bits), (Overflow)Between(0, 2), (SumOrder)Between(0, 1))) : formats;
    }

    private ulong[] Words(Signal signal, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => Formats[signal].Pack(Integer(Formats[signal]), Integer(Formats[signal])))];

    private long Integer(FixedFormat format)
    {
        long any = format.Extend(_random.NextUInt64());
        int bits = Between(0, format.Width - 1);
        return Math.Max(format.Lowest, Between(0, 5) switch { 0 => format.Lowest, 1 => format.Highest, 2 => any >> bits, 3 => any, _ => any >> bits << bits });
    }
}
