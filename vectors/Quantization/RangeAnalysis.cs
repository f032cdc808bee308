using System.Numerics;
using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;

namespace LeoHybrid.Vectors;

/// <summary>Chooses each fraction that a scenario leaves out: the finest at which the signal's peak still fits.</summary>
/// <remarks>
/// Under unit-power Gaussian symbols each linear signal is circular Gaussian, so P(|v| &gt; A) = exp(−A²/E|v|²). Its peak is the A
/// that a million samples pass with a probability of 10⁻⁴. Every later peak follows from the antenna's.
/// </remarks>
internal sealed class RangeAnalysis
{
    private const double ExceedancesPerSample = 1e-4 / 1e6;

    private readonly Design _design;
    private readonly BeamformerShape _shape;
    private readonly Dictionary<Signal, FixedFormat> _chosen = [];

    private RangeAnalysis(Design design, BeamformerShape shape) => (_design, _shape) = (design, shape);

    public static DatapathFormats Formats(Design design, BeamformerShape shape) => new RangeAnalysis(design, shape).ChooseAll();

    private static double LargestPart(Complex value) => Math.Max(Math.Abs(value.Real), Math.Abs(value.Imaginary));

    private static double GaussianPeak(double[] powers)
    {
        double largest = powers.Max();
        (double low, double high) = (0, 40 * largest);
        for (int step = 0; step < 24 && largest > 0; step++)
        {
            double middle = (low + high) / 2;
            bool rareEnough = powers.Where(power => power > 0).Sum(power => Elementary.Exp(-middle / power)) <= ExceedancesPerSample;
            (low, high) = rareEnough ? (low, middle) : (middle, high);
        }

        return Math.Sqrt(high);
    }

    /// <summary>The largest value of a smooth curve for 0 ≤ p ≤ peak. The margin covers what falls between the points.</summary>
    private static double Largest(double peak, Func<double, double> curve) => 1.001 * Enumerable.Range(0, 513).Max(i => curve(peak * i / 512));

    private DatapathFormats ChooseAll()
    {
        int terminals = _shape.Terminals;
        Choose(Signal.Symbol, GaussianPeak([.. Enumerable.Repeat(1.0, terminals)]));
        Choose(Signal.Weight, _design.Weights.Max(LargestPart));
        Choose(Signal.Rotor, LargestPart(Elementary.Rotor(0.5 / (1 << _shape.HighBits))), LargestPart(Elementary.Rotor(0.5 / (1 << _shape.LowBits))));

        // The words, not the ideal values, set the range: at narrow widths the two are far apart.
        Complex[] weights = [.. _design.Weights.Select(weight => Quantized(Signal.Weight, weight))];
        Choose(Signal.Chain, LinearPeak([.. weights.Chunk(terminals)]));

        (Complex[][] rows, double rotorSum) = AntennaRows(weights);
        double antenna = LinearPeak(rows) + (rotorSum * RoundingError(Signal.Chain));
        Choose(Signal.Antenna, antenna);
        antenna = Math.Min(antenna + RoundingError(Signal.Antenna), Math.Sqrt(2) * (_chosen[Signal.Antenna].FullScale + _chosen[Signal.Antenna].Lsb));
        Choose(Signal.Power, antenna * antenna);

        AmplifierSettings amplifier = _design.Scenario.Amplifier;
        Choose(Signal.Beta1, LargestPart(amplifier.Beta1));
        Choose(Signal.Beta3, LargestPart(amplifier.Beta3));
        (Complex beta1, Complex beta3) = (Quantized(Signal.Beta1, amplifier.Beta1), Quantized(Signal.Beta3, amplifier.Beta3));
        double powerError = _chosen[Signal.Power].Lsb;
        Choose(Signal.Gain, LargestPart(beta1), LargestPart(beta1 + (beta3 * Math.Min((antenna * antenna) + powerError, _chosen[Signal.Power].FullScale))));

        double gainError = (Elementary.Magnitude(beta3) * powerError) + RoundingError(Signal.Gain);
        double powerLimit = _chosen[Signal.Power].FullScale;
        Choose(Signal.Output, Largest(antenna * antenna, p => Math.Sqrt(p) * (Elementary.Magnitude(beta1 + (beta3 * Math.Min(p, powerLimit))) + gainError)));
        return new DatapathFormats(signal => _chosen[signal]);
    }

    /// <summary>The peak of signals that are each a row of factors times the symbol words.</summary>
    private double LinearPeak(Complex[][] rows) =>
        GaussianPeak([.. rows.Select(row => row.Sum(Elementary.SquaredMagnitude))])
        + (rows.Max(row => row.Sum(Elementary.Magnitude)) * RoundingError(Signal.Symbol));

    /// <summary>The rows of V·W from the words, and the largest sum of rotor magnitudes at one antenna.</summary>
    private (Complex[][] Rows, double RotorSum) AntennaRows(Complex[] weights)
    {
        FixedFormat format = _chosen[Signal.Rotor];
        var rows = new Complex[_shape.Antennas][];
        double largestSum = 0;
        for (int antenna = 0; antenna < rows.Length; antenna++)
        {
            Complex[] row = rows[antenna] = new Complex[_shape.Terminals];
            double sum = 0;
            foreach (int chain in _shape.ChainsOf(antenna))
            {
                Complex rotor = format.ValueOf(RotorTable.Of(format, _design.Analog.Bits(antenna, chain))[_design.Analog.Code(antenna, chain)]);
                sum += Elementary.Magnitude(rotor);
                for (int terminal = 0; terminal < row.Length; terminal++)
                {
                    row[terminal] += rotor * weights[(chain * row.Length) + terminal];
                }
            }

            largestSum = Math.Max(largestSum, sum);
        }

        return (rows, largestSum);
    }

    /// <summary>The most that rounding moves a complex value.</summary>
    private double RoundingError(Signal signal) =>
        Math.Sqrt(2) * _chosen[signal].Lsb * (_chosen[signal].Rounding <= Rounding.TowardZero ? 1 : 0.5);

    private Complex Quantized(Signal signal, Complex value) => _chosen[signal].ValueOf(_chosen[signal].Quantize(value, signal, counts: null));

    private void Choose(Signal signal, params double[] peaks)
    {
        FormatSettings asked = _design.Scenario.FixedPoint[signal.Name()];
        var format = new FixedFormat(
            asked.Width, asked.Fraction ?? 0, signal.IsComplex(), Names.Parse<Rounding>(asked.Rounding)!.Value, Names.Parse<Overflow>(asked.Overflow)!.Value);
        double peak = peaks.Max();
        if (asked.Fraction is null)
        {
            int fraction = peak == 0 ? asked.Width - 1 : Math.ILogB(format.Highest) - Math.Clamp(Math.ILogB(peak), -1100, 1100);
            fraction -= Math.ScaleB(peak, fraction) > format.Highest ? 1 : 0;
            format = format.With(fraction: Math.Clamp(fraction, -FixedFormat.MaxFraction, FixedFormat.MaxFraction));
        }

        _chosen[signal] = format;
    }
}
