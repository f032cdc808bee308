using System.Numerics;
using FsCheck.Xunit;
using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;
using LeoHybrid.Tests.FixedPoint;
using LeoHybrid.Vectors;

namespace LeoHybrid.Tests.Vectors;

public class CoverageTests
{
    public static TheoryData<string, string> Presets => new MatrixTheoryData<string, string>(["ku-band", "paper"], ["fully-connected", "partially-connected"]);

    public static TheoryData<string> OddShapes =>
    [
        "array.elements_x=5 array.elements_y=3 precoder.rf_chains=3 precoder.architecture=partially-connected",
        "array.elements_x=1 array.elements_y=7",
        "array.elements_x=1 array.elements_y=1 precoder.rf_chains=1 terminals.count=1",
        "precoder.rf_chains=1 terminals.count=1",
        "precoder.high_ratio=0",
        "precoder.high_ratio=1",
        "precoder.low_bits=1 precoder.high_bits=2",
        "precoder.high_bits=8 precoder.low_bits=7",
        "precoder.rf_chains=4 terminals.count=2",
        "amplifier.beta3=[0,0]",
    ];

    [Theory]
    [MemberData(nameof(Presets))]
    public void TheDefaultSetHitsEveryReachableBinAt60DecibelsOrMore(string preset, string architecture)
    {
        WrittenSet set = Generate(Designs.Of(preset, $"precoder.architecture={architecture}"), samples: null);

        AssertFullCoverage(set);
        Assert.All(set.Coverage.Groups.Where(group => group.Unreachable > 0), group => Assert.StartsWith("power", group.Name));
        Assert.All(set.Coverage.Groups, group => Assert.Null(group.Note));
        Assert.InRange(set.Cases[0].Sqnr[Signal.Output], 60, 98);
        Assert.InRange(set.Bytes, 1, 60_000_000);
    }

    [Theory]
    [MemberData(nameof(OddShapes))]
    public void OddShapesAreFullyCovered(string settings) => AssertFullCoverage(Generate(Designs.Small(settings.Split(' '))));

    [Theory]
    [InlineData(5)]
    [InlineData(8)]
    [InlineData(12)]
    [InlineData(24)]
    [InlineData(32)]
    public void OtherWidthsAreFullyCovered(int width) =>
        AssertFullCoverage(Generate(Designs.Small([.. Signals.All.Select(signal => $"fixed_point.{signal.Name()}.width={width}")])));

    [Theory]
    [MemberData(nameof(LaneFaultTests.Narrowings), MemberType = typeof(LaneFaultTests))]
    public void EachProductAndAdderIsCovered(string settings)
    {
        WrittenSet set = Generate(Designs.Small(LaneFaultTests.Settings(settings)));

        AssertFullCoverage(set);
        Assert.Contains(set.Coverage.Groups, group => group.Name.EndsWith("products", StringComparison.Ordinal) && group.Hit > 0);
    }

    [Fact]
    public void BinsThatTheFormatsRuleOutAreUnreachableAndNotHit()
    {
        WrittenSet set = Generate(Designs.Small(
            "fixed_point.symbol.width=8", "fixed_point.symbol.fraction=4", "fixed_point.weight.width=8", "fixed_point.weight.fraction=9",
            "fixed_point.chain.width=24", "fixed_point.chain.fraction=13"));

        Assert.All(set.Coverage.Groups.Where(group => group.Name is "chain ties" or "chain overflow"), group => Assert.Equal((0, 0), (group.Hit, group.Reachable)));
    }

    [Fact]
    public void CoverageFallsWhenCasesAreLeftOut()
    {
        var design = QuantizedDesign.From(Designs.Small());
        var counter = new CoverageCounter(design.Shape, design.Formats);
        CasePlan plan = StreamCases.OfDesign(design, 16).First();
        counter.Observe(plan);
        new CaseWriter(design.Shape, design.Formats, CaseCatalogue.LatestEdition, CancellationToken.None)
            .Write(plan, new SetFiles(_ => Stream.Null), block => counter.Observe(plan, block));

        Assert.InRange(counter.Report().Percent, 0.1, 5);
    }

    [Property(MaxTest = 600, Replay = "1,3", Arbitrary = [typeof(RandomBeamformer)])]
    public void NoInputReachesABinThatIsCalledUnreachable(RandomBeamformer drawn)
    {
        foreach (DatapathFormats formats in new[] { drawn.Formats, drawn.Narrowed })
        {
            var bounds = new StageBounds(drawn.Shape, formats);
            foreach (Signal stage in Signals.Stages)
            {
                LaneGoal[] unreachable = [.. StageGoals.Of(drawn.Shape, formats, bounds, stage).Where(goal => goal.Unreachable is not null)];
                var trace = new LaneTrace(drawn.Shape, formats, drawn.Beam, stage);
                foreach (ulong[] sample in drawn.Symbols.Chunk(drawn.Shape.Terminals))
                {
                    trace.Start(sample);
                    for (int lane = 0; lane < drawn.Shape.WordsPerSample(stage); lane++)
                    {
                        trace.Follow(lane);
                        Assert.DoesNotContain(unreachable, goal => goal.IsMetIn(trace));
                        Assert.All(LaneTrace.Sites(drawn.Shape, formats, stage), place => AssertWithin(bounds.At(stage, place.Site), trace.ValueAt(place.Site)));
                    }
                }
            }
        }

        static void AssertWithin(SiteRange range, BigInteger value)
        {
            Assert.InRange(value, range.Values.Low, range.Values.High);
            Assert.True(value.IsZero || BigInteger.TrailingZeroCount(value) >= range.Zeros);
        }
    }

    [Property(MaxTest = 12, Replay = "1,3", Arbitrary = [typeof(RandomBeamformer)])]
    public void AnyFormatsGiveASetWhoseClaimsHold(RandomBeamformer drawn)
    {
        foreach (DatapathFormats formats in new[] { drawn.Formats, drawn.Narrowed })
        {
            var design = QuantizedDesign.From(Designs.Small(), formats);

            WrittenSet set = SetWriter.Generate(design, "", new SetFiles(_ => Stream.Null), new() { Samples = 2 }, CancellationToken.None);

            Assert.DoesNotContain(set.Coverage.Groups.SelectMany(group => group.Bins), bin => bin.Hit > 0 && bin.Unreachable is not null);
        }
    }

    // The exceptions are the same function: no power is negative, or an odd word plus a half.
    [Theory]
    [MemberData(nameof(Presets))]
    public void EveryOtherModeAtEveryStageChangesAnOutputWord(string preset, string architecture)
    {
        var design = QuantizedDesign.From(Designs.Of(preset, $"precoder.architecture={architecture}"));
        List<(BeamWords Beam, ulong[] Symbols)> cases = [];
        foreach (CasePlan plan in BoundarySearch.Plan(design, new StageBounds(design.Shape, design.Formats), CancellationToken.None))
        {
            cases.Add((plan.Beam, new ulong[plan.Samples * design.Shape.Terminals]));
            plan.Symbols(cases[^1].Symbols);
        }

        ulong[] Outputs(DatapathFormats formats) => [.. cases.SelectMany(entry =>
        {
            var block = new SampleBlock(design.Shape, entry.Symbols.Length);
            new Datapath(design.Shape, formats, entry.Beam).Run(entry.Symbols, block);
            return block[Signal.Output].ToArray();
        })];
        ulong[] expected = Outputs(design.Formats);
        IEnumerable<string> unseen =
            from stage in Signals.Stages
            let format = design.Formats[stage]
            from rival in Enum.GetValues<Rounding>().Select(mode => format.With(rounding: mode)).Concat(Enum.GetValues<Overflow>().Select(mode => format.With(overflow: mode)))
            where rival != format && Outputs(design.Formats.With(stage, rival)).SequenceEqual(expected)
            select $"{stage.Name()} {(rival.Rounding == format.Rounding ? rival.Overflow.Name() : rival.Rounding.Name())}";

        Assert.Equal(["power half-down", "power half-toward-zero", "power saturate-symmetric"], unseen);
    }

    // This is the drive of a 64 × 64 array at the default budget, where thousands of power words share each gain word.
    [Fact]
    public void ALowDriveStillShowsEveryPowerTie() => AssertFullCoverage(Generate(Designs.Small("power.budget=-5 dBW")));

    [Fact]
    public void ALargeArrayWalksAStatedSubset()
    {
        WrittenSet set = Generate(Designs.Small("array.elements_x=20", "array.elements_y=15", "precoder.method=paper"));

        AssertFullCoverage(set);
        Assert.Contains("256 of the 300", set.Coverage.Groups.Single(group => group.Name == "switch routes").Note);
    }

    [Fact]
    public void DirectedCasesDoNotDependOnTheNumberOfSamples()
    {
        static IEnumerable<KeyValuePair<string, string>> Directed(int samples) => Generate(Designs.Small(), samples).Set.Manifest.Files
            .Where(file => file.Key.EndsWith(".mem", StringComparison.Ordinal) && !file.Key.StartsWith("design", StringComparison.Ordinal) && !file.Key.StartsWith("random", StringComparison.Ordinal))
            .OrderBy(file => file.Key, StringComparer.Ordinal);

        Assert.Equal(Directed(1), Directed(700));
    }

    private static WrittenSet Generate(Design design, int? samples = 4) =>
        SetWriter.Generate(QuantizedDesign.From(design), "", new SetFiles(_ => Stream.Null), new() { Samples = samples }, TestContext.Current.CancellationToken);

    private static void AssertFullCoverage(WrittenSet set) =>
        Assert.Empty(set.Coverage.Groups.SelectMany(group => group.Missed.Select(bin => $"{group.Name}: {bin.Name}")));
}
