namespace LeoHybrid.Reference;

/// <summary>The fading g of a terminal's channel h = g·v, scaled to a mean power of 1.</summary>
/// <param name="factor">κ, the direct ray's power over the scattered power.</param>
/// <param name="random">The source of the scattered part.</param>
internal sealed class RicianFading(double factor, SeededRandom random)
{
    private readonly double _direct = Math.Sqrt(1 - (1 / (factor + 1)));
    private readonly double _scattered = Math.Sqrt(1 / (factor + 1));

    /// <summary>One draw of |g|².</summary>
    public double NextPower() => Elementary.SquaredMagnitude(_direct + (_scattered * random.NextComplexGaussian()));
}
