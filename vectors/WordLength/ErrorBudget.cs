using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;

namespace LeoHybrid.Vectors;

/// <summary>The error that each format adds at the output.</summary>
internal static class ErrorBudget
{
    /// <summary>
    /// Each format's error in dB relative to the output signal, measured with that format alone as it is and all others at 32 bits.
    /// It is −∞ where there is no error at all.
    /// </summary>
    public static IReadOnlyDictionary<Signal, double> Measure(QuantizedDesign design, int? samples = null)
    {
        var trial = new FormatTrial(design, samples ?? new VectorSetOptions().SamplesFor(design.Shape.Antennas) / 4);
        DatapathFormats widest = WordLengthSearch.WithWidths(design.Design, _ => FixedFormat.MaxWidth).Formats;
        return Signals.All.ToDictionary(
            signal => signal,
            signal => Elementary.ToDecibels(trial.NoiseRatio(QuantizedDesign.From(design.Design, widest.With(signal, design.Formats[signal])))));
    }
}
