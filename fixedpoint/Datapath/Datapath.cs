using System.Numerics;
using System.Runtime.Intrinsics;

namespace LeoHybrid.FixedPoint;

/// <summary>
/// The bit-true beamformer for one beam: z = Q(Σ w·s), u = Q(Σ r·z), p = Q(|u|²), g = Q(β1 + β3·p), x = Q(g·u).
/// Each Q rounds once, and the products and sums inside it are exact unless the formats narrow them.
/// An instance serves one thread at a time.
/// </summary>
public sealed class Datapath
{
    private readonly BeamformerShape _shape;
    private readonly DatapathFormats _formats;
    private readonly IKernel _kernel;

    /// <summary>Loads a beam.</summary>
    /// <exception cref="ArgumentException">The words do not fit the shape or formats, or a switch pattern is not a permutation.</exception>
    public Datapath(BeamformerShape shape, DatapathFormats formats, BeamWords beam)
        : this(shape, formats, beam, WidestLanes())
    {
    }

    internal Datapath(BeamformerShape shape, DatapathFormats formats, BeamWords beam, Lanes lanes)
    {
        ArgumentNullException.ThrowIfNull(shape);
        ArgumentNullException.ThrowIfNull(formats);
        ArgumentNullException.ThrowIfNull(beam);
        if (beam.FindFault(shape, formats) is { } fault)
        {
            throw new ArgumentException(fault, nameof(beam));
        }

        _shape = shape;
        _formats = formats;
        _kernel = lanes switch
        {
            Lanes.Wide => new VectorKernel<WideLanes>(shape, formats, beam, Overflowed),
            Lanes.Native => new VectorKernel<NativeLanes>(shape, formats, beam, Overflowed),
            _ => new PlainKernel(shape, formats, beam, Overflowed),
        };
    }

    /// <summary>The vectors that a kernel may use.</summary>
    internal enum Lanes
    {
        None,
        Native,
        Wide,
    }

    /// <summary>The overflows of every sample so far.</summary>
    internal OverflowCounts Overflowed { get; } = new();

    /// <summary>How many real values have saturated or wrapped so far in a stage's own Q. Those of its products and sums are not counted.</summary>
    public long Overflows(Signal stage) => Overflowed[stage];

    /// <summary>Computes every stage.</summary>
    /// <param name="symbols">Symbol words: sample by sample, terminal by terminal.</param>
    /// <param name="destination">Receives the symbols and each stage's words.</param>
    /// <exception cref="ArgumentException">A word is wider than its format, or the symbols do not suit the block.</exception>
    public void Run(ReadOnlySpan<ulong> symbols, SampleBlock destination)
    {
        ArgumentNullException.ThrowIfNull(destination);
        (int samples, int rest) = Math.DivRem(symbols.Length, _shape.Terminals);
        if (rest != 0 || samples > destination.Capacity || destination.Shape != _shape)
        {
            throw new ArgumentException("The symbols must be whole samples, and the block must have this shape and room for them.");
        }

        int tooWide = symbols.IndexOfAnyExceptInRange(0UL, _formats.LargestWord(Signal.Symbol));
        if (tooWide >= 0)
        {
            int bits = _formats.WordBits(Signal.Symbol);
            throw new ArgumentException($"Symbol word {tooWide} is wider than the {bits} bits of its format.", nameof(symbols));
        }

        destination.Start(symbols);
        _kernel.Run(destination);
    }

    private static Lanes WidestLanes()
    {
        if (Vector512.IsHardwareAccelerated)
        {
            return Lanes.Wide;
        }

        return Vector.IsHardwareAccelerated ? Lanes.Native : Lanes.None;
    }
}
