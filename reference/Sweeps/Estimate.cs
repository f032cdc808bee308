using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace LeoHybrid.Reference;

/// <summary>A mean over draws, and half the width of its 95% Student-t interval, which one draw does not have.</summary>
internal readonly record struct Estimate(double Mean, double? HalfWidth)
{
    private static readonly ConcurrentDictionary<int, double> Quantiles = new();

    public static Estimate Of(IReadOnlyList<double> samples)
    {
        double mean = samples.Sum() / samples.Count;
        int freedom = samples.Count - 1;
        return new(mean, freedom == 0 ? null : Quantile(freedom) * Math.Sqrt(samples.Sum(x => (x - mean) * (x - mean)) / freedom / samples.Count));
    }

    public Estimate Over(double scale) => new(Mean / scale, HalfWidth / scale);

    // Math.NET follows the C library in its last digits, so only those that every machine shares are kept.
    private static double Quantile(int freedom) => Quantiles.GetOrAdd(freedom, n => Math.Round(StudentT.InvCDF(0, 1, n, 0.975), 4));
}
