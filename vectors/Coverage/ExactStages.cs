using System.Numerics;
using LeoHybrid.FixedPoint;

namespace LeoHybrid.Vectors;

/// <summary>The exact value that a stage rounds, which the kernels do not keep, worked out again from the words before it.</summary>
internal sealed class ExactStages(BeamformerShape shape, DatapathFormats formats, BeamWords beam)
{
    private readonly ulong[] _rotors = beam.SwitchedRotors(shape, formats[Signal.Rotor]);

    /// <summary>The value at one chain or antenna.</summary>
    public (BigInteger Real, BigInteger Imaginary) Value(Signal stage, SampleBlock block, int sample, int index)
    {
        ReadOnlySpan<ulong> From(Signal signal, int first, int count = 1) => block[signal].Slice((sample * shape.WordsPerSample(signal)) + first, count);
        switch (stage)
        {
            case Signal.Chain:
                return Sum(Signal.Weight, beam.Weights[(index * shape.Terminals)..], 1, Signal.Symbol, From(Signal.Symbol, 0, shape.Terminals));
            case Signal.Antenna:
                // Shifter n drives antenna n from that antenna's first chain, in either architecture.
                return Sum(Signal.Rotor, _rotors.AsSpan(index), shape.Reach, Signal.Chain, From(Signal.Chain, index / shape.Reach, shape.ChainsPerAntenna));
            case Signal.Power:
                (long real, long imaginary) = formats[Signal.Antenna].Unpack(From(Signal.Antenna, index)[0]);
                return ((BigInteger)(real * real) + (imaginary * imaginary), 0);
            case Signal.Gain:
                (var beta1, var beta3) = (formats[Signal.Beta1].Unpack(beam.Beta1), formats[Signal.Beta3].Unpack(beam.Beta3));
                (BigInteger one, BigInteger power) = (BigInteger.One << formats.GainAlignment.Linear, (BigInteger)From(Signal.Power, index)[0] << formats.GainAlignment.Cubic);
                return ((beta1.Real * one) + (beta3.Real * power), (beta1.Imaginary * one) + (beta3.Imaginary * power));
            default:
                return Sum(Signal.Gain, From(Signal.Gain, index), 1, Signal.Antenna, From(Signal.Antenna, index));
        }
    }

    private (BigInteger, BigInteger) Sum(Signal factor, ReadOnlySpan<ulong> factors, int stride, Signal input, ReadOnlySpan<ulong> inputs)
    {
        (Int128 real, Int128 imaginary) = (0, 0);
        for (int i = 0; i < inputs.Length; i++)
        {
            (long a, long b) = formats[factor].Unpack(factors[i * stride]);
            (long c, long d) = formats[input].Unpack(inputs[i]);
            real += (Int128)(a * c) - (b * d);
            imaginary += (Int128)(a * d) + (b * c);
        }

        return (real, imaginary);
    }
}
