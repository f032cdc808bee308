using System.Numerics;
using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;

namespace LeoHybrid.Vectors;

/// <summary>
/// A beam that can be run backwards, from a wanted value inside the datapath to the symbols that give it. Every chain has the same
/// weights, powers of two from coarse to fine, so the symbols are the digits of the chain's exact sum. Values are in their stage's LSBs.
/// </summary>
/// <remarks>It aims and no more: coverage counts what the model then does.</remarks>
internal sealed class Steering
{
    private readonly Stimulus _stimulus;
    private readonly long[] _weights;
    private readonly ulong[] _rotors;

    /// <summary>Makes a beam whose finest weight moves a chain by about 2^<paramref name="step"/> LSBs.</summary>
    public Steering(Stimulus stimulus, AnalogWords network, (ulong Beta1, ulong Beta3) betas, int step)
    {
        _stimulus = stimulus;
        FixedFormat weight = Formats[Signal.Weight];
        int coarsest = BitOperations.Log2((ulong)-weight.Lowest);
        int finest = Math.Clamp(Formats.Shift(Signal.Chain) + step, 0, coarsest);
        int digit = Math.Max(1, Formats[Signal.Symbol].Width - 2);
        _weights = [.. Enumerable.Range(0, Shape.Terminals).Reverse().Select(place => -(1L << Math.Min(coarsest, finest + (place * digit))))];
        ulong[] row = Array.ConvertAll(_weights, value => weight.Pack(value, 0));
        Beam = Stimulus.Beam(network, [.. Enumerable.Repeat(row, Shape.RfChains).SelectMany(words => words)], betas);
        _rotors = Beam.SwitchedRotors(Shape, Formats[Signal.Rotor]);
    }

    /// <summary>The step at which the chains have the greatest range.</summary>
    public static int Coarsest => 3 * FixedFormat.MaxFraction + FixedFormat.MaxWidth;

    public BeamWords Beam { get; }

    private BeamformerShape Shape => _stimulus.Shape;

    private DatapathFormats Formats => _stimulus.Formats;

    public static Complex Divide(Complex a, Complex b) => b == Complex.Zero ? Complex.Zero : a * Complex.Conjugate(b) * (1 / Elementary.SquaredMagnitude(b));

    /// <summary>The sum of an antenna's rotor words.</summary>
    public (long Real, long Imaginary) RotorSum(int antenna) => Shape.ChainsOf(antenna)
        .Select(chain => Formats[Signal.Rotor].Unpack(_rotors[(chain * Shape.Reach) + (antenna % Shape.Reach)]))
        .Aggregate((sum, rotor) => (sum.Real + rotor.Real, sum.Imaginary + rotor.Imaginary));

    /// <summary>Symbols for an exact sum at every chain.</summary>
    public ulong[] ToChain(Complex exact)
    {
        FixedFormat format = Formats[Signal.Symbol];
        Complex rest = exact * Math.ScaleB(1, Formats.Shift(Signal.Chain));
        return _stimulus.Sample(terminal =>
        {
            double weight = _weights[terminal];
            (long real, long imaginary) = (Stimulus.Nearest(format, rest.Real / weight), Stimulus.Nearest(format, rest.Imaginary / weight));
            rest -= new Complex(real * weight, imaginary * weight);
            return format.Pack(real, imaginary);
        });
    }

    /// <summary>The chain word that comes nearest to an exact sum at one antenna.</summary>
    public Complex ChainFor(int antenna, Complex exact)
    {
        (long real, long imaginary) = RotorSum(antenna);
        Complex chain = Divide(exact * Math.ScaleB(1, Formats.Shift(Signal.Antenna)), new Complex(real, imaginary));
        return new Complex(Stimulus.Nearest(Formats[Signal.Chain], chain.Real), Stimulus.Nearest(Formats[Signal.Chain], chain.Imaginary));
    }

    public ulong[] ToAntenna(int antenna, Complex exact) => ToChain(ChainFor(antenna, exact));

    /// <summary>The magnitude of an antenna word that has this exact power.</summary>
    public double AmplitudeFor(double power) => Math.Sqrt(Math.ScaleB(Math.Max(power, 0), Formats.Shift(Signal.Power)));

    /// <summary>Symbols for an exact power at one antenna, at the best of a few phases.</summary>
    public ulong[] ToPower(int antenna, double exact)
    {
        const int Phases = 32;
        FixedFormat format = Formats[Signal.Antenna];
        double amplitude = AmplitudeFor(exact);
        return ToAntenna(antenna, Enumerable.Range(0, Phases)
            .Select(_ => amplitude * _stimulus.AnyPhase())
            .Select(u => new Complex(Stimulus.Nearest(format, u.Real), Stimulus.Nearest(format, u.Imaginary)))
            .MinBy(u => Math.Abs(Elementary.SquaredMagnitude(u) - (amplitude * amplitude))));
    }
}
