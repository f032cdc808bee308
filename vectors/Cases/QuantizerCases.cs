using LeoHybrid.FixedPoint;

namespace LeoHybrid.Vectors;

/// <summary>Angles at the phase quantizer's boundaries, and ties in its ranking.</summary>
internal static class QuantizerCases
{
    private const int TiePatterns = 4;

    public static IEnumerable<CasePlan> Plan(QuantizedDesign design)
    {
        var stimulus = new Stimulus(design, "angles");
        BeamformerShape shape = design.Shape;
        int lowCount = shape.Reach - shape.HighCount;
        int lowStep = 1 << (PhaseQuantizer.AngleBits - shape.LowBits);

        // The first antennas win every tie, so they take the low-resolution shifters when no later angle is nearer the low grid.
        return
        [
            .. Boundaries("high", shape.HighBits, shape.HighCount, antenna => antenna >= lowCount, filler: lowStep / 2),
            .. Boundaries("low", shape.LowBits, lowCount, antenna => antenna < lowCount, filler: 0),
            .. Family("angles-ties", "Angles at equal and adjacent distances from the low grid, on both sides of it", Cases(TiePatterns, shape.RfChains), Tied),
            .. Family("angles-random", "Random angles", 1, (_, _) => stimulus.Random.NextInt(1 << PhaseQuantizer.AngleBits)),
        ];

        IEnumerable<CasePlan> Boundaries(string group, int bits, int slots, Func<int, bool> inGroup, int filler)
        {
            int next = 0;
            return slots == 0 ? [] : Family(
                $"angles-{group}",
                $"Angles just under, on and just over each boundary of the {group}-resolution grid",
                Cases(3 << bits, slots * shape.RfChains),
                (_, antenna) => inGroup(antenna) ? BoundaryAngle(next++, bits) : filler + (lowStep * stimulus.RandomCode()));
        }

        int Tied(int bank, int antenna)
        {
            int distance = (bank % TiePatterns) switch
            {
                0 => lowStep / 4,
                1 => (lowStep / 4) + stimulus.Random.NextInt(2),
                2 => stimulus.Random.NextInt(3),
                _ => (lowStep / 2) - stimulus.Random.NextInt(3),
            };
            return (lowStep * stimulus.RandomCode()) + (lowStep / 2) + (stimulus.Sign() * distance);
        }

        IEnumerable<CasePlan> Family(string name, string description, int count, Func<int, int, int> angleOf) =>
            Enumerable.Range(0, count).Select(index =>
            {
                ushort[] angles =
                    [.. Enumerable.Range(0, shape.Slots).Select(i => (ushort)angleOf((index * shape.RfChains) + (i / shape.Reach), i % shape.Reach))];
                return stimulus.NetworkCase(CasePlan.Numbered(name, index, count), description, PhaseQuantizer.Quantize(shape, angles)) with { Angles = angles };
            });
    }

    /// <summary>How many cases it takes to place some values, a number at a time.</summary>
    public static int Cases(int values, int perCase) => Math.Min(Stimulus.MaxFamily, (values + perCase - 1) / perCase);

    private static int BoundaryAngle(int index, int bits) => ((index / 3) << (PhaseQuantizer.AngleBits - bits)) + (index % 3) - 1;
}
