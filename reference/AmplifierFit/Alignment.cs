using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace LeoHybrid.Reference;

/// <summary>Lines up a capture of an amplifier's output with the capture of its input.</summary>
internal static class Alignment
{
    private const int SincHalfLength = 24;
    private const int MostClimbingSteps = 64;
    private const int SearchSamples = 8192;
    private const int SearchRounds = 24;

    // Another whole delay must do visibly better, so that rounding cannot choose between equals.
    private const double BetterWhole = 0.999;

    // An amplifier's memory also looks a little like a delay, so the samples are interpolated only if that halves the error.
    private const double BetterFractional = 0.5;

    /// <summary>The fit at the delay that suits it best, or null if no delay gives one.</summary>
    public static Measurement? Find(Complex[] input, Complex[] output)
    {
        Measurement? best = null;
        foreach (int delay in CorrelationPeaks(input, output).Prepend(0).Distinct())
        {
            Consider(delay);
        }

        // The correlation of a narrow signal has a flat top, which distortion can tilt.
        for (int step = 0; step < MostClimbingSteps && best is { Delay: double from }; step++)
        {
            if (!Consider(from - 1) && !Consider(from + 1))
            {
                break;
            }
        }

        if (best is not null)
        {
            Consider(best.Delay!.Value + Fraction(best), BetterFractional);
        }

        return best;

        // A fit through a short overlap is good for the wrong reason.
        bool Consider(double delay, double errorRatio = BetterWhole)
        {
            Measurement? other = At(input, output, delay);
            bool better = other is not null && 2 * other.Input.Length >= Math.Min(input.Length, output.Length)
                && (best is null || other.Fit.Nmse < errorRatio * best.Fit.Nmse);
            best = better ? other : best;
            return better;
        }
    }

    /// <summary>The fit of output[n] to input[n − delay], over the samples that both captures have.</summary>
    public static Measurement? At(ReadOnlyMemory<Complex> input, ReadOnlyMemory<Complex> output, double delay)
    {
        int whole = (int)Math.Round(delay);
        if (whole != delay)
        {
            // The input is the one to interpolate, because distortion widens the output's band.
            input = Delayed(input.Span, delay - whole);
            whole += SincHalfLength;
        }

        (int inputStart, int outputStart) = (Math.Max(0, -whole), Math.Max(0, whole));
        int count = Math.Min(input.Length - inputStart, output.Length - outputStart);
        return count > 0 ? Measurement.Of(input.Slice(inputStart, count), output.Slice(outputStart, count), delay) : null;
    }

    // The peak of the plain correlation favours a long overlap; the normalised one is not misled by a level that changes.
    private static int[] CorrelationPeaks(Complex[] input, Complex[] output)
    {
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)(input.Length + output.Length));
        (Complex[] u, Complex[] correlation) = (Spectrum(input, size), Spectrum(output, size));
        for (int i = 0; i < size; i++)
        {
            correlation[i] *= Complex.Conjugate(u[i]);
        }

        Fourier.Inverse(correlation);
        (double[] inputEnergy, double[] outputEnergy) = (RunningEnergy(input), RunningEnergy(output));
        int overlap = (Math.Min(input.Length, output.Length) + 1) / 2;
        IEnumerable<int> delays = Enumerable.Range(overlap - input.Length, input.Length + output.Length - (2 * overlap) + 1);
        return [delays.MaxBy(Strength), delays.MaxBy(Normalised)];

        double Strength(int delay) => Elementary.SquaredMagnitude(correlation[(delay + size) % size]);

        double Normalised(int delay)
        {
            (int from, int to) = (Math.Max(0, -delay), Math.Min(input.Length, output.Length - delay));
            double energies = (inputEnergy[to] - inputEnergy[from]) * (outputEnergy[to + delay] - outputEnergy[from + delay]);
            return energies > 0 ? Strength(delay) / energies : 0;
        }
    }

    private static Complex[] Spectrum(Complex[] signal, int size)
    {
        var padded = new Complex[size];
        signal.CopyTo(padded, 0);
        Fourier.Forward(padded);
        return padded;
    }

    private static double[] RunningEnergy(Complex[] signal)
    {
        double[] energy = new double[signal.Length + 1];
        for (int i = 0; i < signal.Length; i++)
        {
            energy[i + 1] = energy[i] + Elementary.SquaredMagnitude(signal[i]);
        }

        return energy;
    }

    // A ternary search within a sample of the whole delay, on the middle of the capture.
    private static double Fraction(Measurement aligned)
    {
        int count = Math.Min(SearchSamples, aligned.Input.Length), start = (aligned.Input.Length - count) / 2;
        (double low, double high) = (-1, 1);
        for (int round = 0; round < SearchRounds; round++)
        {
            (double left, double right) = (low + ((high - low) / 3), high - ((high - low) / 3));
            (low, high) = Error(left) < Error(right) ? (low, right) : (left, high);
        }

        return Math.Round((low + high) / 2, 4);

        double Error(double delay) => At(aligned.Input.Slice(start, count), aligned.Output.Slice(start, count), delay)?.Fit.Nmse ?? 1;
    }

    // result[i] is the signal at i + SincHalfLength − fraction, by a Blackman-windowed sinc.
    private static Complex[] Delayed(ReadOnlySpan<Complex> signal, double fraction)
    {
        double[] taps = [.. Enumerable.Range(-SincHalfLength, (2 * SincHalfLength) + 1).Select(k => WindowedSinc(k + fraction))];
        var result = new Complex[Math.Max(0, signal.Length - taps.Length + 1)];
        for (int i = 0; i < result.Length; i++)
        {
            for (int k = 0; k < taps.Length; k++)
            {
                result[i] += taps[k] * signal[i + k];
            }
        }

        return result;
    }

    private static double WindowedSinc(double t)
    {
        double turns = t / (2 * (SincHalfLength + 1));
        double window = 0.42 + (0.5 * Elementary.SinCosTurns(turns).Cos) + (0.08 * Elementary.SinCosTurns(2 * turns).Cos);
        return window * Elementary.SinCosTurns(t / 2).Sin / (Math.PI * t);
    }
}
