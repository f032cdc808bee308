using System.Numerics;
using System.Runtime.Intrinsics;

namespace LeoHybrid.FixedPoint;

/// <summary>
/// The bit-true beamformer for one beam: z = Q(Σ w·s), u = Q(Σ r·z), p = Q(|u|²), g = Q(β1 + β3·p), x = Q(g·u).
/// Each Q rounds the exact value once. An instance serves one thread at a time.
/// </summary>
public sealed class Datapath
{
    private const int ExactBitsOfDouble = 53;

    private readonly BeamformerShape _shape;
    private readonly IKernel _kernel;

    /// <summary>Loads a beam.</summary>
    /// <exception cref="ArgumentException">The words do not fit the shape or formats, or a switch pattern is not a permutation.</exception>
    public Datapath(BeamformerShape shape, DatapathFormats formats, BeamWords beam)
        : this(shape, formats, beam, lanes: !Vector.IsHardwareAccelerated ? Lanes.None : Vector512.IsHardwareAccelerated ? Lanes.Wide : Lanes.Native)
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
        int bits = Signals.Stages.Max(stage => ExactBits(shape, formats, stage));
        _kernel = lanes switch
        {
            Lanes.Wide when bits <= ExactBitsOfDouble => new VectorKernel<WideLanes>(shape, formats, beam, Events),
            Lanes.Native when bits <= ExactBitsOfDouble => new VectorKernel<NativeLanes>(shape, formats, beam, Events),
            _ when bits + RoundAndOverflow.SpareBits <= 64 => new PlainKernel<long>(shape, formats, beam, Events),
            _ when bits + RoundAndOverflow.SpareBits <= 128 => new PlainKernel<Int128>(shape, formats, beam, Events),
            _ => new PlainKernel<BigInteger>(shape, formats, beam, Events),
        };
    }

    /// <summary>The vectors that a kernel may use.</summary>
    internal enum Lanes
    {
        None,
        Native,
        Wide,
    }

    /// <summary>The ties and overflows of every sample so far.</summary>
    internal EventCounts Events { get; } = new();

    /// <summary>How many real values of a stage have saturated or wrapped so far.</summary>
    public long Overflows(Signal stage) => Events.Overflows(stage);

    /// <summary>Computes every stage.</summary>
    /// <param name="symbols">Symbol words: sample by sample, terminal by terminal.</param>
    /// <param name="destination">Receives the symbols and each stage's words.</param>
    public void Run(ReadOnlySpan<ulong> symbols, SampleBlock destination)
    {
        ArgumentNullException.ThrowIfNull(destination);
        (int samples, int rest) = Math.DivRem(symbols.Length, _shape.Terminals);
        if (rest != 0 || samples > destination.Capacity || destination.Shape != _shape)
        {
            throw new ArgumentException("The symbols must be whole samples, and the block must have this shape and room for them.");
        }

        symbols.CopyTo(destination.Buffer(Signal.Symbol));
        destination.Samples = samples;
        _kernel.Run(destination);
    }

    /// <summary>A number of bits b such that no exact value or partial sum of a stage exceeds 2^b in magnitude.</summary>
    private static int ExactBits(BeamformerShape shape, DatapathFormats formats, Signal stage)
    {
        // Signed words reach 2^(width − 1), and each part of a complex product is the sum of two real ones.
        int ComplexProduct(Signal a, Signal b) => formats[a].Width + formats[b].Width - 1;
        return stage switch
        {
            Signal.Chain => ComplexProduct(Signal.Weight, Signal.Symbol) + BeamformerShape.CeilingLog2(shape.Terminals),
            Signal.Antenna => ComplexProduct(Signal.Rotor, Signal.Chain) + BeamformerShape.CeilingLog2(shape.ChainsPerAntenna),
            Signal.Power => ComplexProduct(Signal.Antenna, Signal.Antenna),
            Signal.Gain => Math.Max(
                formats[Signal.Beta1].Width + formats.GainAlignment.Linear,
                formats[Signal.Beta3].Width + formats[Signal.Power].Width + formats.GainAlignment.Cubic),
            _ => ComplexProduct(Signal.Gain, Signal.Antenna),
        };
    }
}
