using LeoHybrid.Reference;
using MathNet.Numerics.Distributions;

namespace LeoHybrid.Tests.Reference;

public class SeededRandomTests
{
    // From a separate implementation of SplitMix64 and xoshiro256++ in Python integers.
    [Fact]
    public void TheSequenceIsFixedForEver()
    {
        var random = new SeededRandom(1, "terminals");
        Assert.Equal([0x754FAE3629BA162AUL, 0x6E8B94B1799CAB87UL, 0x0F4E5E98B4E8AFE6UL], Enumerable.Range(0, 3).Select(_ => random.NextUInt64()));
    }

    [Fact]
    public void NeighbouringSeedsAndNamesShareNoNumbers()
    {
        string[] names = ["", "a", "b", "ab", "ba", "a\0"];
        ulong[] drawn =
        [
            .. from seed in Enumerable.Range(0, 128)
               from name in names
               let random = new SeededRandom((ulong)seed, name)
               from _ in Enumerable.Range(0, 16)
               select random.NextUInt64(),
        ];
        Assert.Equal(drawn.Length, drawn.Distinct().Count());
    }

    [Fact]
    public void GaussiansFollowTheNormalLawIntoBothTails()
    {
        const int Samples = 8_000_000, Bins = 90;
        var random = new SeededRandom(1, "law");
        int[] counts = new int[Bins];
        for (int i = 0; i < Samples; i++)
        {
            counts[Math.Clamp((int)Math.Floor(random.NextGaussian() * 10) + (Bins / 2), 0, Bins - 1)]++;
        }

        static double Below(int bin) => bin == 0 ? 0 : bin == Bins ? 1 : Normal.CDF(0, 1, (bin - (Bins / 2)) / 10.0);
        double chiSquared = counts.Select((count, bin) => (Count: count, Expected: Samples * (Below(bin + 1) - Below(bin))))
            .Sum(bin => (bin.Count - bin.Expected) * (bin.Count - bin.Expected) / bin.Expected);
        Assert.InRange(ChiSquared.CDF(Bins - 1, chiSquared), 0.001, 0.999);
    }

    [Fact]
    public void WholeNumbersCoverTheirRangeEvenly()
    {
        var random = new SeededRandom(1, "whole");
        var counts = Enumerable.Range(0, 70_000).CountBy(_ => random.NextInt(7)).OrderBy(count => count.Key).ToArray();
        Assert.Equal(Enumerable.Range(0, 7), counts.Select(count => count.Key));
        Assert.All(counts, count => Assert.InRange(count.Value, 9600, 10400));
    }
}
