using LeoHybrid.FixedPoint;

namespace LeoHybrid.Vectors;

/// <summary>
/// Finds where the design's own signals are too large for a product's or a sum's width. It compares words, since an adder that
/// wraps and wraps back does no harm.
/// </summary>
internal static class NarrowingOverflows
{
    /// <summary>For each stage that has such a width, how many of its words in the design case would differ without it.</summary>
    public static IReadOnlyDictionary<Signal, long> Count(QuantizedDesign design, int samples)
    {
        Dictionary<Signal, Datapath> roomy = Signals.Stages
            .Where(stage => design.Formats.Product(stage)?.Width is not null || design.Formats.Sum(stage) is not null)
            .ToDictionary(stage => stage, stage => new Datapath(design.Shape, WithoutWidths(design.Formats, stage), design.Beam));
        Dictionary<Signal, long> changed = roomy.Keys.ToDictionary(stage => stage, _ => 0L);
        if (roomy.Count == 0)
        {
            return changed;
        }

        var other = new SampleBlock(design.Shape);
        CasePlan plan = StreamCases.OfDesign(design, samples).First();
        foreach (SampleBlock block in plan.Run(new Datapath(design.Shape, design.Formats, design.Beam), new SampleBlock(design.Shape)))
        {
            foreach ((Signal stage, Datapath datapath) in roomy)
            {
                datapath.Run(block[Signal.Symbol], other);
                changed[stage] += Differences(block[stage], other[stage]);
            }
        }

        return changed;
    }

    private static DatapathFormats WithoutWidths(DatapathFormats formats, Signal stage)
    {
        ProductFormat? product = formats.Product(stage);
        return formats
            .WithProduct(stage, product is null ? null : new ProductFormat(product.Fraction, product.Rounding, each: product.Each))
            .WithSum(stage, null);
    }

    private static int Differences(ReadOnlySpan<ulong> words, ReadOnlySpan<ulong> others)
    {
        int count = 0;
        for (int index = 0; index < words.Length; index++)
        {
            count += words[index] == others[index] ? 0 : 1;
        }

        return count;
    }
}
