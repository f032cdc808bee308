using System.Numerics;
using LeoHybrid.FixedPoint;

namespace LeoHybrid.Vectors;

/// <summary>Measures whether the two accumulators were driven to their top bit, in each direction.</summary>
internal sealed class GrowthCoverage(BeamformerShape shape, DatapathFormats formats, StageBounds bounds)
{
    private readonly Dictionary<Signal, (Int128 Low, Int128 High)> _extremes = new() { [Signal.Chain] = (0, 0), [Signal.Antenna] = (0, 0) };

    public void Observe(BeamWords beam, SampleBlock block)
    {
        ulong[] rotors = beam.SwitchedRotors(shape, formats[Signal.Rotor]);
        for (int sample = 0; sample < block.Samples; sample++)
        {
            ReadOnlySpan<ulong> symbols = block[Signal.Symbol].Slice(sample * shape.Terminals, shape.Terminals);
            ReadOnlySpan<ulong> chains = block[Signal.Chain].Slice(sample * shape.RfChains, shape.RfChains);
            for (int chain = 0; chain < shape.RfChains; chain++)
            {
                Sum(Signal.Chain, formats[Signal.Weight], beam.Weights[(chain * shape.Terminals)..], 1, formats[Signal.Symbol], symbols);
            }

            // Shifter n drives antenna n from that antenna's first chain, in either architecture.
            for (int antenna = 0; antenna < shape.Antennas; antenna++)
            {
                ReadOnlySpan<ulong> inputs = chains.Slice(antenna / shape.Reach, shape.ChainsPerAntenna);
                Sum(Signal.Antenna, formats[Signal.Rotor], rotors.AsSpan(antenna), shape.Reach, formats[Signal.Chain], inputs);
            }
        }
    }

    public CoverageGroup Group() => new(
        "accumulator growth",
        [
            .. _extremes.SelectMany(stage => new[]
            {
                Bin($"{stage.Key.Name()} sum at its top bit, positive", stage.Value.High, bounds.Exact(stage.Key).High),
                Bin($"{stage.Key.Name()} sum at its top bit, negative", stage.Value.Low, bounds.Exact(stage.Key).Low),
            }),
        ]);

    private static CoverageBin Bin(string name, BigInteger reached, BigInteger bound) => bound.IsZero
        ? new CoverageBin(name, Hit: false, "the sum is never on that side of zero")
        : new CoverageBin(name, !reached.IsZero && reached.GetBitLength() == bound.GetBitLength());

    private void Sum(Signal stage, FixedFormat factorFormat, ReadOnlySpan<ulong> factors, int stride, FixedFormat inputFormat, ReadOnlySpan<ulong> inputs)
    {
        (Int128 real, Int128 imaginary) = (0, 0);
        for (int i = 0; i < inputs.Length; i++)
        {
            (long a, long b) = factorFormat.Unpack(factors[i * stride]);
            (long c, long d) = inputFormat.Unpack(inputs[i]);
            real += (Int128)(a * c) - (b * d);
            imaginary += (Int128)(a * d) + (b * c);
        }

        (Int128 low, Int128 high) = _extremes[stage];
        _extremes[stage] = (Int128.Min(low, Int128.Min(real, imaginary)), Int128.Max(high, Int128.Max(real, imaginary)));
    }
}
