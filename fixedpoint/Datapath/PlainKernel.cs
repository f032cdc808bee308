using System.Numerics;

namespace LeoHybrid.FixedPoint;

/// <summary>The datapath as it is defined, one value at a time, in an integer type wide enough for every exact value.</summary>
internal sealed class PlainKernel<T> : IKernel
    where T : IBinaryInteger<T>
{
    private readonly BeamformerShape _shape;
    private readonly FixedFormat _symbolFormat;
    private readonly Stage _chain, _antenna, _power, _gain, _output;
    private readonly Exact[] _weights, _rotors, _symbols, _chains;
    private readonly Exact _beta1, _beta3;

    public PlainKernel(BeamformerShape shape, DatapathFormats formats, BeamWords beam, EventCounts events)
    {
        _shape = shape;
        _symbolFormat = formats[Signal.Symbol];
        _chain = new Stage(Signal.Chain, formats, events);
        _antenna = new Stage(Signal.Antenna, formats, events);
        _power = new Stage(Signal.Power, formats, events);
        _gain = new Stage(Signal.Gain, formats, events);
        _output = new Stage(Signal.Output, formats, events);
        _weights = Array.ConvertAll(beam.Weights.ToArray(), word => Exact.Of(formats[Signal.Weight].Unpack(word)));
        _rotors = Array.ConvertAll(beam.SwitchedRotors(shape, formats[Signal.Rotor]), word => Exact.Of(formats[Signal.Rotor].Unpack(word)));
        _symbols = new Exact[shape.Terminals];
        _chains = new Exact[shape.RfChains];
        _beta1 = Exact.Of(formats[Signal.Beta1].Unpack(beam.Beta1)).Times(T.One << formats.GainAlignment.Linear);
        _beta3 = Exact.Of(formats[Signal.Beta3].Unpack(beam.Beta3)).Times(T.One << formats.GainAlignment.Cubic);
    }

    public void Run(SampleBlock block)
    {
        for (int sample = 0; sample < block.Samples; sample++)
        {
            Precode(block, sample);
            for (int antenna = 0; antenna < _shape.Antennas; antenna++)
            {
                int at = (sample * _shape.Antennas) + antenna;
                Exact u = Store(_antenna, Combine(antenna), block, at);
                long p = _power.Quantize((u.Real * u.Real) + (u.Imaginary * u.Imaginary), Part.Real);
                block.Buffer(Signal.Power)[at] = (ulong)p;
                Exact g = Store(_gain, _beta1 + _beta3.Times(T.CreateTruncating(p)), block, at);
                Store(_output, g * u, block, at);
            }
        }
    }

    private static Exact Store(Stage stage, Exact exact, SampleBlock block, int at)
    {
        long real = stage.Quantize(exact.Real, Part.Real);
        long imaginary = stage.Quantize(exact.Imaginary, Part.Imaginary);
        block.Buffer(stage.Signal)[at] = stage.Format.Pack(real, imaginary);
        return Exact.Of((real, imaginary));
    }

    private void Precode(SampleBlock block, int sample)
    {
        for (int terminal = 0; terminal < _symbols.Length; terminal++)
        {
            _symbols[terminal] = Exact.Of(_symbolFormat.Unpack(block.Buffer(Signal.Symbol)[(sample * _symbols.Length) + terminal]));
        }

        for (int chain = 0; chain < _chains.Length; chain++)
        {
            var sum = new Exact(T.Zero, T.Zero);
            for (int terminal = 0; terminal < _symbols.Length; terminal++)
            {
                sum += _weights[(chain * _symbols.Length) + terminal] * _symbols[terminal];
            }

            _chains[chain] = Store(_chain, sum, block, (sample * _chains.Length) + chain);
        }
    }

    private Exact Combine(int antenna)
    {
        (int first, int select) = Math.DivRem(antenna, _shape.Reach);
        var sum = new Exact(T.Zero, T.Zero);
        for (int chain = first; chain < first + _shape.ChainsPerAntenna; chain++)
        {
            sum += _rotors[(chain * _shape.Reach) + select] * _chains[chain];
        }

        return sum;
    }

    private readonly record struct Exact(T Real, T Imaginary)
    {
        public static Exact Of((long Real, long Imaginary) value) => new(T.CreateTruncating(value.Real), T.CreateTruncating(value.Imaginary));

        public static Exact operator +(Exact a, Exact b) => new(a.Real + b.Real, a.Imaginary + b.Imaginary);

        public static Exact operator *(Exact a, Exact b) =>
            new((a.Real * b.Real) - (a.Imaginary * b.Imaginary), (a.Real * b.Imaginary) + (a.Imaginary * b.Real));

        public Exact Times(T factor) => new(Real * factor, Imaginary * factor);
    }
}
