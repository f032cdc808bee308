using System.Numerics;
using LeoHybrid.FixedPoint;

namespace LeoHybrid.Vectors;

/// <summary>Aims at exact values on, just past and far past each end of a stage's range.</summary>
internal sealed class LimitProbe(Stimulus stimulus, Signal stage, int attempt) : Probe(stimulus, stage, attempt)
{
    private static readonly double[] Excesses = [0.25, 0.5, 0.75, 0.75, 1, 2];

    public override ulong[] Aim(Part part, int antenna)
    {
        Complex beta3 = Integers(Signal.Beta3, Steering.Beam.Beta3) * Beta3Step;
        int side = Stage == Signal.Power ? 1 : Stage == Signal.Gain ? Math.Sign(Of(part, beta3)) : Stimulus.Sign();
        FixedFormat format = Formats[Stage];
        double excess = Stimulus.Random.NextInt(4) == 0 ? Stimulus.Between(0, 2.0 * format.Highest) : Excesses[Stimulus.Random.NextInt(Excesses.Length)];
        double aimed = side > 0 ? format.Highest + excess : format.Lowest - excess;
        Complex target = Place(part, aimed, Level(Stage));
        return Stage switch
        {
            Signal.Chain => Steering.ToChain(target),
            Signal.Antenna => Steering.ToAntenna(antenna, target),
            Signal.Power => Steering.ToPower(antenna, aimed),
            Signal.Gain => Steering.ToPower(
                antenna, Math.Round((aimed - (Of(part, Integers(Signal.Beta1, Steering.Beam.Beta1)) * Beta1Step)) / Of(part, beta3))),
            _ => Steering.ToAntenna(antenna, AntennaFor(target)),
        };
    }

    protected override (ulong Beta1, ulong Beta3) AmplifierBetas()
    {
        double Large(Signal signal) => Formats[signal].Highest * Stimulus.Between(0.6, 1.2);
        if (Stage == Signal.Output)
        {
            return (Stimulus.Word(Signal.Beta1, new Complex(Stimulus.Sign() * Large(Signal.Beta1), Stimulus.Sign() * Large(Signal.Beta1))), 0);
        }

        // One part climbs out through the top and the other through the bottom, at a power low enough for the output to show it.
        // With both on a rail the output lies next to a whole word, which hides an LSB of gain, so some beams keep the top one inside.
        double top = Attempt % 4 < 2 ? 1 : Stimulus.Between(0.2, 0.4);
        Complex direction = Side > 0 ? new(top, -1) : new(-1, top);
        double slope = Math.Max(1, Math.Floor(Large(Signal.Beta3)));
        double climb = slope * Beta3Step * Formats[Signal.Power].Highest * Math.ScaleB(Stimulus.Between(0.5, 1), -1 - Stimulus.Random.NextInt(4));
        return (
            Stimulus.Word(Signal.Beta1, direction * ((Formats[Signal.Gain].Highest - climb) / Beta1Step)),
            Stimulus.Word(Signal.Beta3, direction * slope));
    }
}
