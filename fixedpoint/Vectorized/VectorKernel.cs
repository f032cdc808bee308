using System.Runtime.CompilerServices;

namespace LeoHybrid.FixedPoint;

/// <summary>
/// The datapath on integers held in doubles, for formats whose exact values all fit 53 bits. No operation then rounds,
/// and doubles have the wide multiply-add that 64-bit integers lack on AVX2 and NEON.
/// </summary>
internal sealed class VectorKernel<TLanes> : IKernel
    where TLanes : struct, ILanes<TLanes>
{
    private const int Batch = VectorMatrix<TLanes>.Batch;

    private readonly BeamformerShape _shape;
    private readonly FixedFormat _symbolFormat;
    private readonly VectorStage<TLanes> _chain, _antenna, _power, _gain, _output;
    private readonly VectorMatrix<TLanes> _weights, _rotors;
    private readonly ComplexRow _symbols, _sums;
    private readonly (double Real, double Imaginary) _beta1, _beta3;

    public VectorKernel(BeamformerShape shape, DatapathFormats formats, BeamWords beam, EventCounts events)
    {
        _shape = shape;
        _symbolFormat = formats[Signal.Symbol];
        _chain = new(Signal.Chain, formats, events, Batch * shape.RfChains);
        _antenna = new(Signal.Antenna, formats, events, Batch * shape.Antennas);
        _power = new(Signal.Power, formats, events, Batch * shape.Antennas);
        _gain = new(Signal.Gain, formats, events, Batch * shape.Antennas);
        _output = new(Signal.Output, formats, events, Batch * shape.Antennas);
        _symbols = new ComplexRow(Batch * shape.Terminals);
        _sums = new ComplexRow(Batch * Math.Max(shape.Antennas, shape.RfChains));

        // Each coefficient carries its stage's shift, a power of two, so sums come out in LSBs.
        FixedFormat weight = formats[Signal.Weight];
        FixedFormat rotor = formats[Signal.Rotor];
        ulong[] rotors = beam.SwitchedRotors(shape, rotor);
        _weights = new(
            shape.RfChains, shape.Terminals, group: shape.RfChains, span: shape.Terminals,
            (chain, terminal) => weight.Unpack(beam.Weights[(chain * shape.Terminals) + terminal]), _chain.Scale);
        _rotors = new(
            shape.Antennas, shape.RfChains, group: shape.Reach, span: shape.ChainsPerAntenna,
            (antenna, chain) => rotor.Unpack(rotors[(chain * shape.Reach) + antenna - shape.FirstAntenna(chain)]), _antenna.Scale);
        _beta1 = Scaled(formats[Signal.Beta1].Unpack(beam.Beta1), Math.ScaleB(_gain.Scale, formats.GainAlignment.Linear));
        _beta3 = Scaled(formats[Signal.Beta3].Unpack(beam.Beta3), Math.ScaleB(_gain.Scale, formats.GainAlignment.Cubic));

        static (double, double) Scaled((long Real, long Imaginary) value, double scale) => (value.Real * scale, value.Imaginary * scale);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(SampleBlock block)
    {
        for (int sample = 0; sample < block.Samples; sample += Batch)
        {
            int samples = Math.Min(Batch, block.Samples - sample);
            ReadOnlySpan<ulong> symbols = block.Buffer(Signal.Symbol).AsSpan(sample * _shape.Terminals, samples * _shape.Terminals);
            for (int i = 0; i < symbols.Length; i++)
            {
                (_symbols.Real[i], _symbols.Imaginary[i]) = _symbolFormat.Unpack(symbols[i]);
            }

            _weights.Multiply(_symbols, _sums);
            _chain.Quantize(new Row(_sums), samples * _shape.RfChains, block, sample * _shape.RfChains);

            (int count, int first) = (samples * _shape.Antennas, sample * _shape.Antennas);
            _rotors.Multiply(_chain.Values, _sums);
            _antenna.Quantize(new Row(_sums), count, block, first);
            _power.Quantize(new SquaredMagnitude(_antenna.Values, _power.Scale), count, block, first);
            _gain.Quantize(new Polynomial(_power.Values, _beta1, _beta3), count, block, first);
            _output.Quantize(new Product(_gain.Values, _antenna.Values, _output.Scale), count, block, first);
        }
    }

    private readonly ref struct Row(ComplexRow row) : IExactValues<TLanes>
    {
        private readonly ref double _real = ref row.FirstReal;
        private readonly ref double _imaginary = ref row.FirstImaginary;

        public static bool IsComplex => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At(nint index, out TLanes real, out TLanes imaginary)
        {
            real = TLanes.Load(ref _real, index);
            imaginary = TLanes.Load(ref _imaginary, index);
        }
    }

    private readonly ref struct SquaredMagnitude(ComplexRow u, double scale) : IExactValues<TLanes>
    {
        private readonly Row _u = new(u);
        private readonly TLanes _scale = TLanes.Broadcast(scale);

        public static bool IsComplex => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At(nint index, out TLanes real, out TLanes imaginary)
        {
            _u.At(index, out TLanes a, out TLanes b);
            real = TLanes.MultiplyAdd(a, a, b * b) * _scale;
            imaginary = default;
        }
    }

    private readonly ref struct Polynomial(ComplexRow p, (double Real, double Imaginary) beta1, (double Real, double Imaginary) beta3)
        : IExactValues<TLanes>
    {
        private readonly ref double _p = ref p.FirstReal;
        private readonly TLanes _linearReal = TLanes.Broadcast(beta1.Real);
        private readonly TLanes _linearImaginary = TLanes.Broadcast(beta1.Imaginary);
        private readonly TLanes _cubicReal = TLanes.Broadcast(beta3.Real);
        private readonly TLanes _cubicImaginary = TLanes.Broadcast(beta3.Imaginary);

        public static bool IsComplex => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At(nint index, out TLanes real, out TLanes imaginary)
        {
            TLanes power = TLanes.Load(ref _p, index);
            real = TLanes.MultiplyAdd(_cubicReal, power, _linearReal);
            imaginary = TLanes.MultiplyAdd(_cubicImaginary, power, _linearImaginary);
        }
    }

    private readonly ref struct Product(ComplexRow g, ComplexRow u, double scale) : IExactValues<TLanes>
    {
        private readonly Row _g = new(g);
        private readonly Row _u = new(u);
        private readonly TLanes _scale = TLanes.Broadcast(scale);

        public static bool IsComplex => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void At(nint index, out TLanes real, out TLanes imaginary)
        {
            _g.At(index, out TLanes a, out TLanes b);
            _u.At(index, out TLanes c, out TLanes d);
            real = ((a * c) - (b * d)) * _scale;
            imaginary = TLanes.MultiplyAdd(a, d, b * c) * _scale;
        }
    }
}
