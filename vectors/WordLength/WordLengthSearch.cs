using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;

namespace LeoHybrid.Vectors;

/// <summary>Formats that reach a target, and what they cost.</summary>
/// <param name="Design">The design in those formats.</param>
/// <param name="Sqnr">The output SQNR in dB, with the symbols' own rounding counted.</param>
/// <param name="Samples">The samples that it was measured on.</param>
/// <param name="Sinr">Each terminal's SINR in dB, in double precision and in these formats.</param>
internal sealed record WordLengths(QuantizedDesign Design, double Sqnr, int Samples, IReadOnlyList<(double Ideal, double Quantized)> Sinr);

/// <summary>Finds formats that reach an output SQNR, and of which none can lose a bit without missing it.</summary>
/// <remarks>It starts with room to spare and keeps dropping the bit that adds the least error, which spreads the error evenly.</remarks>
internal sealed class WordLengthSearch
{
    private const int SpareBits = 3;

    private readonly Design _design;
    private readonly FormatTrial _trial;
    private readonly int _setSamples;
    private readonly double _allowedNoise;
    private readonly CancellationToken _cancellation;

    private WordLengthSearch(Design design, double targetSqnr, CancellationToken cancellation)
    {
        (_design, _allowedNoise, _cancellation) = (design, Elementary.FromDecibels(-targetSqnr), cancellation);
        _setSamples = new VectorSetOptions().SamplesFor(design.Antennas);
        _trial = new FormatTrial(QuantizedDesign.From(design), 4 * _setSamples);
    }

    /// <returns>The formats found, or the widest that there are if even they miss the target.</returns>
    public static WordLengths Run(Design design, double targetSqnr, IProgress<double>? progress, CancellationToken cancellation)
    {
        var search = new WordLengthSearch(design, targetSqnr, cancellation);
        QuantizedDesign found = search.Quantize(search.Narrow(search.StartingWidths(), progress));
        return new WordLengths(found, -Elementary.ToDecibels(search._trial.NoiseRatio(found)), search._trial.Samples, search._trial.Sinr(found));
    }

    /// <summary>A design at other widths, with its own modes and with every fraction chosen afresh.</summary>
    public static QuantizedDesign WithWidths(Design design, Func<Signal, int> widthOf) => QuantizedDesign.From(design.With(Signals.All.Aggregate(
        design.Scenario.FixedPoint,
        (settings, signal) => settings.With(signal.Name(), settings[signal.Name()] with { Width = widthOf(signal), Fraction = null }))));

    private static int[] Uniform(int width) => [.. Signals.All.Select(_ => width)];

    private QuantizedDesign Quantize(int[] widths) => WithWidths(_design, signal => widths[(int)signal]);

    /// <summary>The noise of some widths, or null if they miss the target either here or in a default set.</summary>
    private double? Noise(int[] widths)
    {
        _cancellation.ThrowIfCancellationRequested();
        QuantizedDesign design = Quantize(widths);
        double noise = _trial.NoiseRatio(design);

        // Leaving out the symbols' error, a set reads lower noise but for chance, so it needs a look only near the target.
        return noise <= _allowedNoise && (noise < _allowedNoise / 4 || _trial.NoiseRatioOfSet(design, _setSamples) <= _allowedNoise) ? noise : null;
    }

    private int[] StartingWidths()
    {
        (int failing, int passing) = (FixedFormat.MinWidth - 1, FixedFormat.MaxWidth);
        while (passing - failing > 1)
        {
            int middle = (failing + passing) / 2;
            (failing, passing) = Noise(Uniform(middle)) is null ? (middle, passing) : (failing, middle);
        }

        int[] roomy = Uniform(Math.Min(FixedFormat.MaxWidth, passing + SpareBits));
        return Noise(roomy) is null ? Uniform(passing) : roomy;
    }

    private int[] Narrow(int[] widths, IProgress<double>? progress)
    {
        if (Noise(widths) is not { } noise)
        {
            return widths;
        }

        // Errors add, so the cost of a format's next bit hardly moves when another narrows. Only the cheapest is measured again.
        double startingNoise = noise;
        var cheapest = new PriorityQueue<Signal, (double Cost, Signal Order)>();
        for (bool narrowed = true; narrowed;)
        {
            narrowed = false;
            cheapest.EnqueueRange(Signals.All.Select(signal => (signal, (double.NegativeInfinity, signal))));
            while (cheapest.TryDequeue(out Signal signal, out _))
            {
                int[] narrower = [.. widths];
                if (--narrower[(int)signal] < FixedFormat.MinWidth || Noise(narrower) is not { } next)
                {
                    continue;
                }

                double cost = next - noise;
                if (!cheapest.TryPeek(out _, out (double Cost, Signal) rival) || cost <= rival.Cost)
                {
                    (widths, noise, narrowed) = (narrower, next, true);
                    progress?.Report(Elementary.Log(noise / startingNoise) / Elementary.Log(_allowedNoise / startingNoise));
                }

                cheapest.Enqueue(signal, (cost, signal));
            }
        }

        return widths;
    }
}
