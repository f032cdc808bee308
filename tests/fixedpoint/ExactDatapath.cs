using LeoHybrid.FixedPoint;

namespace LeoHybrid.Tests.FixedPoint;

/// <summary>The datapath by its definition, slot by slot, in numbers that cannot overflow.</summary>
internal sealed class ExactDatapath(BeamformerShape shape, DatapathFormats formats, BeamWords beam)
{
    public Dictionary<Signal, List<ulong>> Words { get; } = Signals.Stages.ToDictionary(stage => stage, _ => new List<ulong>());

    public Dictionary<Signal, long> Overflows { get; } = Signals.Stages.ToDictionary(stage => stage, _ => 0L);

    /// <summary>Changes each value before its stage rounds it, as faulty hardware would. It hears the part, 0 or 1.</summary>
    public Func<Signal, int, Exact, Exact> Fault { get; init; } = (_, _, value) => value;

    public void Run(ulong[] sample)
    {
        var sums = new Pair[shape.Antennas];
        for (int chain = 0; chain < shape.RfChains; chain++)
        {
            Pair z = Quantize(Signal.Chain, sample
                .Select((symbol, terminal) => Value(Signal.Weight, beam.Weights[(chain * shape.Terminals) + terminal]) * Value(Signal.Symbol, symbol))
                .Aggregate((a, b) => a + b));
            for (int slot = 0; slot < shape.Reach; slot++)
            {
                int shifter = (chain * shape.Reach) + slot;
                ulong rotor = RotorTable.Of(formats[Signal.Rotor], slot < shape.HighCount ? shape.HighBits : shape.LowBits)[beam.PhaseCodes[shifter]];
                sums[(shape.Reach == shape.Antennas ? 0 : chain * shape.Reach) + beam.SwitchSelects[shifter]] += Value(Signal.Rotor, rotor) * z;
            }
        }

        foreach (Pair sum in sums)
        {
            Pair u = Quantize(Signal.Antenna, sum);
            Exact p = Quantize(Signal.Power, (u.Real * u.Real) + (u.Imaginary * u.Imaginary), 0);
            Words[Signal.Power].Add((ulong)p.Numerator);
            Pair g = Quantize(Signal.Gain, Value(Signal.Beta1, beam.Beta1) + (Value(Signal.Beta3, beam.Beta3) * new Pair(p, default)));
            Quantize(Signal.Output, g * u);
        }
    }

    private Pair Value(Signal signal, ulong word)
    {
        (long real, long imaginary) = formats[signal].Unpack(word);
        return new Pair(new Exact(real, formats[signal].Fraction), new Exact(imaginary, formats[signal].Fraction));
    }

    private Exact Quantize(Signal stage, Exact value, int part)
    {
        long word = Fault(stage, part, value).Quantize(formats[stage], out bool overflowed);
        Overflows[stage] += overflowed ? 1 : 0;
        return new Exact(word, formats[stage].Fraction);
    }

    private Pair Quantize(Signal stage, Pair value)
    {
        var result = new Pair(Quantize(stage, value.Real, 0), Quantize(stage, value.Imaginary, 1));
        Words[stage].Add(formats[stage].Pack((long)result.Real.Numerator, (long)result.Imaginary.Numerator));
        return result;
    }

    private readonly record struct Pair(Exact Real, Exact Imaginary)
    {
        public static Pair operator +(Pair a, Pair b) => new(a.Real + b.Real, a.Imaginary + b.Imaginary);

        public static Pair operator *(Pair a, Pair b) =>
            new((a.Real * b.Real) - (a.Imaginary * b.Imaginary), (a.Real * b.Imaginary) + (a.Imaginary * b.Real));
    }
}
