using System.Buffers.Binary;
using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;
using LeoHybrid.Vectors;
using static LeoHybrid.Tests.Vectors.Comparison.DumpRig;

namespace LeoHybrid.Tests.Vectors.Comparison;

public class DiagnosisTests(DumpRig rig) : IClassFixture<DumpRig>
{
    // Each turns the design case's outputs, 8 to a sample, into a faulty dump.
    private static readonly Dictionary<string, Func<ulong[], IEnumerable<ulong>>> Faults = new()
    {
        ["latency: a latency of 3 samples"] = words => new ulong[24].Concat(words).SkipLast(24),
        ["latency: a latency of 40 samples"] = words => new ulong[320].Concat(words),
        ["latency: a latency of 2 words"] = words => new ulong[2].Concat(words).SkipLast(2),
        ["missed-start: the dump lacks the first 1 sample"] = words => words.Skip(8).Concat(new ulong[8]),
        ["dropped: 2 samples lost at sample 5"] = words => words[..40].Concat(words[56..]),
        ["inserted: 1 sample too many at sample 6"] = words => words[..48].Concat(words[40..]),
        ["iq-swapped: I and Q are swapped"] = Each((i, q) => (q, i)),
        ["conjugate: the words are conjugated"] = Each((i, q) => (i, -q)),
        ["negated: the words are negated"] = Each((i, q) => (-i, -q)),
        ["negated: I has the wrong sign"] = Each((i, q) => (-i, q)),
        ["quarter-turn: the words are turned by +90°"] = Each((i, q) => (-q, i)),
        ["quarter-turn: the words are turned by -90°"] = Each((i, q) => (q, -i)),
        ["offset-binary: "] = Each((i, q) => (i + 32768, q + 32768)),
        ["byte-order: the bytes of each word"] = words => words.Select(word => (ulong)BinaryPrimitives.ReverseEndianness((uint)word)),
        ["byte-order: the bytes of each I and Q"] = Each((i, q) => (BinaryPrimitives.ReverseEndianness((short)i), BinaryPrimitives.ReverseEndianness((short)q))),
        ["bit-order: "] = words => words.Select(word => Convert.ToUInt64(string.Concat($"{word:b32}".Reverse()), 2)),
        ["binary-point: the binary point is off by 2 bits: the words are 4 times too small"] = Each((i, q) => (i >> 2, q >> 2)),
        ["binary-point: the binary point is off by 3 bits: the words are 8 times too large"] = Each((i, q) => (i << 3, q << 3)),
        ["stuck-bits: bit 3 is stuck at 0 and bit 20 is stuck at 1"] = words => words.Select(word => (word & ~8UL) | (1 << 20)),
        ["constant: every word is 00000000"] = words => new ulong[words.Length],
        ["order: the antenna order is reversed"] = Order(7, 6, 5, 4, 3, 2, 1, 0),
        ["order: the antenna order is rotated: place 0 holds antenna 1"] = Order(1, 2, 3, 4, 5, 6, 7, 0),
        ["order: the antenna order is transposed, as if x and y of a 4×2 array"] = Order(0, 2, 4, 6, 1, 3, 5, 7),
        ["order: the antenna order is reversed within each group of 4"] = Order(3, 2, 1, 0, 7, 6, 5, 4),
        ["order: the antenna order differs: place 2 holds antenna 5, place 5 holds antenna 2"] = Order(0, 1, 5, 3, 4, 2, 6, 7),
        ["transposed: the dump goes antenna by antenna"] = words => words.Index().OrderBy(word => word.Index % 8).Select(word => word.Item),
    };

    public static TheoryData<string> FaultNames => [.. Faults.Keys];

    [Theory]
    [MemberData(nameof(FaultNames))]
    public void APlantedFaultIsNamedOnlyIfItIsTheWholeStory(string fault) => Expect(fault, [.. Faults[fault](rig.Words())]);

    [Theory]
    [InlineData("design", "rounding: the chain stage has floor rounding, where the set has half-even", "chain", "floor", null)]
    [InlineData("design", "rounding: the output stage has toward-zero rounding", "output", "toward-zero", null)]
    [InlineData("ties-output", "rounding: the output stage has half-away rounding, where", "output", "half-away", null)]
    [InlineData("overflow-output", "overflow: the output stage has wrap overflow, where the set has saturate", "output", null, "wrap")]
    [InlineData("random", "rounding-and-overflow: the antenna stage has floor rounding and wrap overflow", "antenna", "floor", "wrap")]
    [InlineData("design", "rounding: every stage up to output has floor rounding", "chain antenna power gain output", "floor", null)]
    public void AnotherModeIsNamed(string caseName, string diagnosis, string stages, string? rounding, string? overflow)
    {
        var formats = new DatapathFormats(signal => stages.Contains(signal.Name())
            ? rig.Set.Formats[signal].With(rounding: Names.Parse<Rounding>(rounding), overflow: Names.Parse<Overflow>(overflow))
            : rig.Set.Formats[signal]);
        Expect(diagnosis, Run(caseName, formats, rig.Set.Case(caseName).ReadBeam()), $"{caseName}/output");
    }

    [Fact]
    public void AMisplacedSliceOfTheExactValueIsNamed()
    {
        FixedFormat output = rig.Set.Formats[Signal.Output];
        Expect(
            "binary-point: the binary point is off by 1 bit: the words are 2 times too large",
            Run("design", rig.Set.Formats.With(Signal.Output, output.With(fraction: output.Fraction + 1)), rig.Set.Case("design").ReadBeam()));
    }

    [Fact]
    public void AMisreadBeamIsNamed()
    {
        BeamWords beam = rig.Set.Case("random").ReadBeam();
        (int[] codes, int[] selects, ulong[] w) = (beam.PhaseCodes.ToArray(), beam.SwitchSelects.ToArray(), beam.Weights.ToArray());
        int[] inverse = [.. selects.Select((_, i) => Array.IndexOf(selects, i % 8, i / 8 * 8) % 8)];
        Dictionary<string, BeamWords> faults = new()
        {
            ["weights-transposed"] = new(codes, selects, [w[0], w[2], w[1], w[3]], beam.Beta1, beam.Beta3),
            ["weights-conjugated"] = new(codes, selects, [.. Each((i, q) => (i, -q))(w)], beam.Beta1, beam.Beta3),
            ["phases-negated"] = new([.. codes.Select((code, i) => code ^ (i % 8 < 4 ? 15 : 3))], selects, w, beam.Beta1, beam.Beta3),
            ["switches-ignored"] = new(codes, [.. selects.Select((_, i) => i % 8)], w, beam.Beta1, beam.Beta3),
            ["switches-inverted"] = new(codes, inverse, w, beam.Beta1, beam.Beta3),
            ["linear-amplifier"] = new(codes, selects, w, beam.Beta1, 0),
            ["stale-beam"] = rig.Set.Case("design").ReadBeam(),
        };
        foreach ((string kind, BeamWords faulty) in faults)
        {
            Expect($"{kind}: ", Run("random", rig.Set.Formats, faulty), "random/output");
        }
    }

    [Fact]
    public void AnotherSignalOrCaseIsNamed()
    {
        Expect("other-file: these are the words of design/antenna.mem", rig.Words("design/antenna"));
        Expect("other-file: these are the words of design-qpsk/output.mem", rig.Words("design-qpsk/output"));
    }

    [Fact]
    public void ALatencyMayBeFilledWithUnknowns() => Assert.StartsWith(
        "a latency of 2 samples",
        rig.Compare(Lines(Enumerable.Repeat("x x", 16).Concat(rig.Words().SkipLast(16).Select(word => $"{Parts(word).I} {Parts(word).Q}")))).Diagnosis?.Text);

    [Theory]
    [InlineData("design/output")]
    [InlineData("design-qpsk/chain")]
    [InlineData("random/power")]
    [InlineData("zeros/output")]
    [InlineData("impulses/symbol")]
    public void RandomCorruptionGetsNoDiagnosis(string memory)
    {
        var random = new SeededRandom(4, memory);
        for (int trial = 0; trial < 40; trial++)
        {
            ulong[] words = rig.Words(memory);
            int count = new[] { 1, 2, 10, words.Length }[trial % 4];
            for (int i = 0; i < count; i++)
            {
                // The ends come first, since damage there looks most like a latency.
                int at = trial == 0 ? 0 : trial == 4 ? words.Length - 1 : random.NextInt(words.Length);
                words[at] ^= trial % 8 < 4 ? 1UL << random.NextInt(18) : 1 + (ulong)random.NextInt((1 << 18) - 1);
            }

            DumpComparison result = rig.Compare(words, memory);
            Assert.Equal((words.SequenceEqual(rig.Words(memory)), null), (result.Tally.Passed, result.Diagnosis));
        }
    }

    private static Func<ulong[], IEnumerable<ulong>> Each(Func<long, long, (long I, long Q)> map) =>
        words => words.Select(word => map(Parts(word).I, Parts(word).Q)).Select(parts => Word(parts.I, parts.Q));

    private static Func<ulong[], IEnumerable<ulong>> Order(params int[] order) => words => words.Chunk(8).SelectMany(sample => order.Select(n => sample[n]));

    private ulong[] Run(string caseName, DatapathFormats formats, BeamWords beam)
    {
        var block = new SampleBlock(rig.Set.Shape, rig.Set.Case(caseName).Samples);
        new Datapath(rig.Set.Shape, formats, beam).Run(rig.Words($"{caseName}/symbol"), block);
        return block[Signal.Output].ToArray();
    }

    private void Expect(string diagnosis, ulong[] dump, string memory = "design/output")
    {
        Diagnosis? found = rig.Compare(dump, memory).Diagnosis;
        Assert.StartsWith(diagnosis, $"{found?.Kind}: {found?.Text}");

        dump[^12] ^= 0x01000100;
        Assert.Null(rig.Compare(dump, memory).Diagnosis);
    }
}
