using FsCheck.Xunit;
using LeoHybrid.FixedPoint;
using LeoHybrid.Vectors;

namespace LeoHybrid.Tests.FixedPoint;

public class DatapathTests
{
    [Property(MaxTest = 1200, Replay = "1,3", Arbitrary = [typeof(RandomBeamformer)])]
    public void EveryKernelMatchesTheExactDefinition(RandomBeamformer drawn) => AssertExact(drawn.Shape, drawn.Formats, drawn.Beam, drawn.Symbols);

    [Property(MaxTest = 2000, Replay = "5,7", Arbitrary = [typeof(RandomBeamformer)])]
    public void EveryKernelNarrowsProductsAndSumsAsDefined(RandomBeamformer drawn) => AssertExact(drawn.Shape, drawn.Narrowed, drawn.Beam, drawn.Symbols);

    // Quiet symbols keep the products and sums in range, which is what the quick pass is for.
    [Property(MaxTest = 1000, Replay = "9,11", Arbitrary = [typeof(RandomBeamformer)])]
    public void AndUnderQuietSymbols(RandomBeamformer drawn) =>
        AssertExact(drawn.Shape, drawn.Narrowed, drawn.Beam, drawn.QuieterBy(drawn.Formats[Signal.Symbol].Width / 3));

    // Four stages that round to even share a loop, which must give way before any of them overflows.
    [Property(MaxTest = 600, Replay = "13,15", Arbitrary = [typeof(RandomBeamformer)])]
    public void RoundingToEvenIsExactAtEveryLoudness(RandomBeamformer drawn)
    {
        var formats = new DatapathFormats(signal => drawn.Formats[signal].With(rounding: Rounding.HalfEven));
        for (int bits = 0; bits < 8; bits++)
        {
            AssertExact(drawn.Shape, formats, drawn.Beam, drawn.QuieterBy(bits));
        }
    }

    [Theory]
    [InlineData(26)]
    [InlineData(32)]
    public void ProductsTooWideForADoubleAreNarrowedAsDefined(int narrowest)
    {
        HashSet<StageMethod> methods = [];
        for (int seed = 0; seed < 600; seed++)
        {
            var drawn = new RandomBeamformer(seed, narrowest);
            AssertExact(drawn.Shape, drawn.Narrowed, drawn.Beam, drawn.Symbols);
            AssertExact(drawn.Shape, drawn.Narrowed, drawn.Beam, drawn.QuieterBy(4));
            IEnumerable<Signal> narrowed = Signals.Stages.Where(stage => !drawn.Narrowed.IsExactAt(stage));
            methods.UnionWith(narrowed.Select(stage => DoubleBudget.Of(drawn.Shape, drawn.Narrowed, stage).Method));
        }

        Assert.Superset(new HashSet<StageMethod> { StageMethod.SplitProducts, StageMethod.Estimate, StageMethod.Plain }, methods);
    }

    // Random words seldom come within a double's error of a threshold, so these are aimed at them.
    [Theory]
    [InlineData(27, "half-even")]
    [InlineData(32, "half-up")]
    [InlineData(32, "floor")]
    [InlineData(32, "toward-zero")]
    public void WideValuesBesideAThresholdAreExact(int width, string rounding)
    {
        string[] settings = [.. Signals.All.SelectMany(signal => new[] { $"width={width}", $"rounding={rounding}" }.Select(key => $"fixed_point.{signal.Name()}.{key}"))];
        var design = QuantizedDesign.From(Designs.Small(settings));
        var bounds = new StageBounds(design.Shape, design.Formats);
        foreach (CasePlan plan in Signals.Stages.SelectMany(aim => LaneSearch.Plan(design, bounds, aim, CancellationToken.None)))
        {
            ulong[] symbols = new ulong[plan.Samples * design.Shape.Terminals];
            plan.Symbols(symbols);
            AssertExact(design.Shape, design.Formats, plan.Beam, symbols);
        }
    }

    // The terms are 7, 7, −7 and −7 in adders that hold −8 to 7.
    [Theory]
    [InlineData(Overflow.Wrap, SumOrder.Sequential, 0)]
    [InlineData(Overflow.Saturate, SumOrder.Sequential, -7)]
    [InlineData(Overflow.Saturate, SumOrder.Tree, -1)]
    [InlineData(Overflow.SaturateSymmetric, SumOrder.Tree, 0)]
    public void SaturatingAddersDependOnTheirOrder(Overflow overflow, SumOrder order, long expected)
    {
        var shape = new BeamformerShape(1, 1, 4, 1, 0, 2, 1);
        DatapathFormats formats = new DatapathFormats(signal => new FixedFormat(8, 0, signal != Signal.Power))
            .WithSum(Signal.Chain, new SumFormat(4, overflow, order));
        ulong Word(int value) => formats.Word(Signal.Symbol, value);
        var block = new SampleBlock(shape, 1);

        new Datapath(shape, formats, new BeamWords([0], [0], [Word(1), Word(1), Word(1), Word(1)], 0, 0))
            .Run([Word(7), Word(7), Word(-7), Word(-7)], block);

        Assert.Equal((expected, 0), formats.Integers(Signal.Chain, block[Signal.Chain][0]));
    }

    [Fact]
    public void ASymbolWiderThanItsFormatIsRefused()
    {
        var shape = new BeamformerShape(1, 1, 1, 1, 0, 2, 1);
        var formats = new DatapathFormats(signal => new FixedFormat(8, 4, signal != Signal.Power));
        var datapath = new Datapath(shape, formats, new BeamWords([0], [0], [0], 0, 0));

        ArgumentException error = Assert.Throws<ArgumentException>(() => datapath.Run([0xFFFF, 0x10000], new SampleBlock(shape, 2)));

        Assert.Contains("word 1 is wider than the 16 bits", error.Message);
    }

    [Fact]
    public void ABlockHasNoWordsOfASignalThatHoldsStill()
    {
        var block = new SampleBlock(new BeamformerShape(1, 1, 1, 1, 0, 2, 1), 1);

        Assert.Throws<ArgumentOutOfRangeException>(() => block[Signal.Weight].Length);
    }

    [Fact]
    public void ABlockThatTheCollectorMovesRunsItsOwnSymbolsAgain()
    {
        var drawn = new RandomBeamformer(3);
        var datapath = new Datapath(drawn.Shape, drawn.Formats, drawn.Beam);
        var block = new SampleBlock(drawn.Shape, drawn.Symbols.Length / drawn.Shape.Terminals);
        datapath.Run(drawn.Symbols, block);
        ulong[] outputs = block[Signal.Output].ToArray();

        GC.Collect(1, GCCollectionMode.Forced, blocking: true, compacting: true);
        datapath.Run(block[Signal.Symbol], block);

        Assert.Equal(drawn.Symbols, block[Signal.Symbol].ToArray());
        Assert.Equal(outputs, block[Signal.Output].ToArray());
    }

    [Fact]
    public void APowerWordIsARealValue()
    {
        var formats = new DatapathFormats(signal => new FixedFormat(8, 4, signal != Signal.Power));

        Assert.Equal(new System.Numerics.Complex(15.5, 0), formats.Value(Signal.Power, 0xF8));
        Assert.Equal(new System.Numerics.Complex(0, -0.5), formats.Value(Signal.Gain, 0xF8));
        Assert.Equal(0xF8UL, formats.Word(Signal.Power, 15.5));
    }

    // With all words at their most negative, the imaginary sum is terminals·2^(2·width − 1).
    [Theory]
    [InlineData(16, 1)]
    [InlineData(16, 2)]
    [InlineData(25, 8)]
    [InlineData(26, 4)]
    [InlineData(26, 5)]
    [InlineData(30, 2)]
    [InlineData(32, 1)]
    [InlineData(32, 2)]
    [InlineData(32, 128)]
    public void FullScaleSumsAreExactAroundEachMachineWidth(int width, int terminals)
    {
        var shape = new BeamformerShape(3, 2, terminals, 3, 1, 4, 2);
        foreach (Overflow overflow in Enum.GetValues<Overflow>())
        {
            var formats = new DatapathFormats(signal => new FixedFormat(width, signal == Signal.Chain ? width - 10 : width - 1, signal != Signal.Power, overflow: overflow));
            FixedFormat format = formats[Signal.Weight];
            ulong[] words = [format.Pack(format.Lowest, format.Lowest), format.Pack(format.Highest, format.Lowest), format.Pack(format.Highest, format.Highest)];
            foreach (ulong word in words)
            {
                var beam = new BeamWords([2, 0, 1, 1, 0, 2], [0, 1, 2, 0, 1, 2], [.. Enumerable.Repeat(word, 2 * terminals)], word, word);
                AssertExact(shape, formats, beam, [.. words.SelectMany(symbol => Enumerable.Repeat(symbol, terminals))]);
            }
        }
    }

    // Two terms of the most negative words add up to 2^(2·width), which is one past the adder's highest value.
    [Theory]
    [InlineData(24)]
    [InlineData(25)]
    [InlineData(26)]
    public void TheLargestSumOverflowsAnAdderThatIsOneBitShort(int width)
    {
        var shape = new BeamformerShape(8, 8, 2, 1, 0, 2, 1);
        DatapathFormats formats = new DatapathFormats(signal => new FixedFormat(width, width - 1, signal != Signal.Power))
            .With(Signal.Chain, new FixedFormat(width, width - 4))
            .WithSum(Signal.Chain, new SumFormat((2 * width) + 1));
        FixedFormat format = formats[Signal.Weight];
        ulong lowest = format.Pack(format.Lowest, format.Lowest);
        var beam = new BeamWords(new int[8], new int[8], [.. Enumerable.Repeat(lowest, 16)], 0, 0);
        var block = new SampleBlock(shape, 1);

        new Datapath(shape, formats, beam).Run([lowest, lowest], block);

        Assert.Equal(new System.Numerics.Complex(0, -4), formats.Value(Signal.Chain, block[Signal.Chain][0]));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void TheMostNegativeAntennaWordHasPowerTwoToThe31(int lanes)
    {
        var shape = new BeamformerShape(1, 1, 1, 1, 0, 2, 1);
        var formats = new DatapathFormats(signal => signal == Signal.Power ? new FixedFormat(32, 0, isSigned: false) : new FixedFormat(16, 0));
        FixedFormat word = formats[Signal.Symbol];
        var block = new SampleBlock(shape, 1);

        // The rotor is +j, and the antenna format is one bit finer than the chain, so both parts saturate downward.
        formats = formats.With(Signal.Rotor, word.With(fraction: 1)).With(Signal.Antenna, word.With(fraction: 1)).With(Signal.Power, new FixedFormat(32, 2, false));
        new Datapath(shape, formats, new BeamWords([0], [0], [word.Pack(1, 0)], 0, 0), (Datapath.Lanes)lanes).Run([word.Pack(-32768, 32767)], block);

        Assert.Equal((-32768, -32768), word.Unpack(block[Signal.Antenna][0]));
        Assert.Equal(1UL << 31, block[Signal.Power][0]);
    }

    [Fact]
    public void RunningAllocatesNothing()
    {
        var shape = new BeamformerShape(6, 2, 2, 3, 1, 4, 2);
        var formats = new DatapathFormats(signal => new FixedFormat(16, 14, signal != Signal.Power));
        var datapath = new Datapath(shape, formats, new BeamWords([9, 0, 1, 1, 3, 2], [2, 1, 0, 0, 1, 2], [0x80001234, 5, 0x7FFF0000, 77], 0x40000000, 0x1234ABCD));
        var block = new SampleBlock(shape, 64);
        ulong[] symbols = [.. Enumerable.Range(0, 128).Select(i => (ulong)(uint)(i * 0x9E3779B1))];
        datapath.Run(symbols, block);

        long before = GC.GetAllocatedBytesForCurrentThread();
        datapath.Run(symbols, block);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.NotEqual(0, datapath.Overflows(Signal.Chain));
    }

    [Theory]
    [InlineData(new[] { 0, 0, 0 }, new[] { 0, 2, 2 }, "slots 1 and 2 both select antenna 2")]
    [InlineData(new[] { 0, 0, 0 }, new[] { 0, 1, 3 }, "outside a reach of 3")]
    [InlineData(new[] { 15, 4, 0 }, new[] { 0, 1, 2 }, "a 2-bit shifter does not have")]
    [InlineData(new[] { -1, 0, 0 }, new[] { 0, 1, 2 }, "code -1")]
    [InlineData(new[] { 0, 0 }, new[] { 0, 1 }, "needs 3 codes")]
    public void ABeamThatHardwareCouldNotLoadIsRefused(int[] codes, int[] selects, string cause)
    {
        var formats = new DatapathFormats(signal => new FixedFormat(8, 4, signal != Signal.Power));

        ArgumentException error = Assert.Throws<ArgumentException>(() =>
            new Datapath(new BeamformerShape(3, 1, 1, 3, 1, 4, 2), formats, new BeamWords(codes, selects, [0], 0, 0)));

        Assert.Contains(cause, error.Message);
    }

    private static void AssertExact(BeamformerShape shape, DatapathFormats formats, BeamWords beam, ulong[] symbols)
    {
        var exact = new ExactDatapath(shape, formats, beam);
        Array.ForEach([.. symbols.Chunk(shape.Terminals)], exact.Run);
        foreach (Datapath.Lanes lanes in Enum.GetValues<Datapath.Lanes>())
        {
            var datapath = new Datapath(shape, formats, beam, lanes);
            var block = new SampleBlock(shape, symbols.Length / shape.Terminals);
            datapath.Run(symbols, block);
            foreach (Signal stage in Signals.Stages)
            {
                Assert.True(block[stage].SequenceEqual([.. exact.Words[stage]]), $"{stage} differs on {lanes} lanes");
                Assert.Equal((stage, exact.Overflows[stage]), (stage, datapath.Overflows(stage)));
            }
        }
    }
}
