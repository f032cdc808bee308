using System.Numerics;
using LeoHybrid.FixedPoint;

namespace LeoHybrid.Vectors;

/// <summary>Aims at exact values half way between two words. Chance alone finds one in 2^shift samples.</summary>
internal sealed class TieProbe(Stimulus stimulus, Signal stage, int attempt) : Probe(stimulus, stage, attempt)
{
    public override ulong[] Aim(Part part, int antenna)
    {
        int shift = Formats.Shift(Stage);
        switch (Stage)
        {
            case Signal.Chain:
                return Steering.ToChain(Place(part, Math.Floor(Level(Stage)) + 0.5, Math.Floor(Level(Stage)) + (Stimulus.Random.NextInt(4) * 0.25)));
            case Signal.Antenna:
                Complex Wish() => Steering.ChainFor(antenna, new Complex(Level(Stage), Level(Stage)));
                return Steering.ToChain(shift is > 0 and <= Congruence.MostBits
                    ? Solve(Signal.Chain, Steering.RotorSum(antenna), part, Int128.One << (shift - 1), shift, Wish)
                    : Complex.Zero);
            case Signal.Power:
                // Squaring doubles the trailing zeros, which leaves the half bit as the lowest that can be set.
                return Steering.ToAntenna(antenna, Multiple(Steering.AmplitudeFor(Level(Stage)) * Stimulus.AnyPhase(), (shift - 1) / 2));
            case Signal.Gain:
                double slope = Math.Abs(Integers(Signal.Beta3, Steering.Beam.Beta3).Real) * Beta3Step;
                return Steering.ToPower(antenna, Multiple(Level(Signal.Power), slope == 0 ? 0 : -1 - Math.ILogB(slope)).Real);
            default:
                Complex gain = ConstantGain();
                int zeros = BitOperations.TrailingZeroCount((long)gain.Real | (long)gain.Imaginary);
                return Steering.ToAntenna(antenna, Multiple(AntennaFor(new Complex(Level(Stage), Level(Stage))), shift - 1 - zeros));
        }
    }

    /// <summary>Powers of two, so that the products have trailing zeros up to the half bit.</summary>
    protected override (ulong Beta1, ulong Beta3) AmplifierBetas()
    {
        if (Stage == Signal.Output)
        {
            double largest = Math.Min(Formats[Signal.Gain].Highest, Formats[Signal.Beta1].Highest * Beta1Step);
            double gain = Math.ScaleB(Stimulus.Sign(), Math.Max(0, Math.Min(Math.ILogB(largest), Formats.Shift(Stage) - 1)));
            return (Stimulus.Word(Signal.Beta1, Place((Part)Stimulus.Random.NextInt(2), gain / Beta1Step, 0)), 0);
        }

        int zeros = Math.Clamp(-1 - Math.ILogB(Beta3Step) - Stimulus.Random.NextInt(2), 0, Formats[Signal.Beta3].Width - 2);
        Complex beta3 = new Complex(Side, Stimulus.Sign()) * Math.ScaleB(1, zeros);

        // The gain passes through zero as the power rises, so one beam meets both signs.
        double crossing = Math.Min(Math.ScaleB(Beta3Step, zeros) * Formats[Signal.Power].Highest, Formats[Signal.Gain].Highest);
        double Start(double slope) => Math.Round(2 * ((-Math.Sign(slope) * crossing * Stimulus.Between(0.2, 0.6)) + Stimulus.Between(-2, 2))) / 2;
        return (Stimulus.Word(Signal.Beta1, new Complex(Start(beta3.Real), Start(beta3.Imaginary)) * (1 / Beta1Step)), Stimulus.Word(Signal.Beta3, beta3));
    }

    /// <summary>The nearest value with this many trailing zeros in each part.</summary>
    private static Complex Multiple(Complex value, int zeros)
    {
        double unit = Math.ScaleB(1, Math.Clamp(zeros, 0, FixedFormat.MaxWidth));
        return new Complex(Math.Round(value.Real / unit) * unit, Math.Round(value.Imaginary / unit) * unit);
    }
}
