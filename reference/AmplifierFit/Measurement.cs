using System.Numerics;

namespace LeoHybrid.Reference;

/// <summary>An amplifier's inputs and outputs in √W, pair by pair, and the fit through them.</summary>
/// <param name="Input">u.</param>
/// <param name="Output">x.</param>
/// <param name="Fit">The cubic.</param>
/// <param name="Delay">By how many samples the output capture lags the input; null for a table of powers.</param>
internal sealed record Measurement(ReadOnlyMemory<Complex> Input, ReadOnlyMemory<Complex> Output, CubicFit Fit, double? Delay)
{
    /// <summary>Three pairs leave the fit of two coefficients something to be judged by.</summary>
    public const int LeastPairs = 3;

    public static Measurement? Of(ReadOnlyMemory<Complex> input, ReadOnlyMemory<Complex> output, double? delay) =>
        input.Length >= LeastPairs && CubicFit.Through(input.Span, output.Span) is { } fit ? new(input, output, fit, delay) : null;

    public static double PeakPower(ReadOnlyMemory<Complex> signal) => signal.ToArray().Max(Elementary.SquaredMagnitude);
}
