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
        Assert.Equal(4, set.Coverage.Unreachable);
        Assert.All(set.Coverage.Groups, group => Assert.Null(group.Note));
        Assert.InRange(set.Cases[0].Sqnr[Signal.Output], 60, 98);
        Assert.InRange(set.Bytes, 1, 100_000_000);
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
        counter.Begin(plan);
        counter.End(new CaseWriter(design.Shape, design.Formats, CancellationToken.None).Write(plan, new SetFiles(_ => Stream.Null), counter.Observe).Events);

        Assert.InRange(counter.Report().Percent, 1, 25);
    }

    [Property(MaxTest = 1500, Replay = "1,3", Arbitrary = [typeof(RandomBeamformer)])]
    public void NoInputReachesABinThatIsCalledUnreachable(RandomBeamformer drawn)
    {
        var bounds = new StageBounds(drawn.Shape, drawn.Formats);
        var datapath = new Datapath(drawn.Shape, drawn.Formats, drawn.Beam);

        datapath.Run(drawn.Symbols, new SampleBlock(drawn.Shape));

        Assert.Empty(
            from stage in Signals.Stages
            from part in StageBounds.Parts(stage)
            from kind in StageBounds.Ties.Concat(StageBounds.Overflows)
            where datapath.Events.Including(stage, part, kind) > 0 && bounds.WhyUnreachable(stage, part, kind) is not null
            select (stage, part, kind));
    }

    [Property(MaxTest = 40, Replay = "1,3", Arbitrary = [typeof(RandomBeamformer)])]
    public void AnyFormatsGiveASetWhoseClaimsHold(RandomBeamformer drawn)
    {
        var files = new SetFiles(_ => Stream.Null);

        WrittenSet set = SetWriter.Generate(QuantizedDesign.From(Designs.Small(), drawn.Formats), "", files, new() { Samples = 2 }, CancellationToken.None);

        Assert.DoesNotContain(set.Coverage.Groups.SelectMany(group => group.Bins), bin => bin.Hit && bin.Unreachable is not null);
    }

    // The exceptions are the same function: no power is negative, or an odd word plus a half.
    [Theory]
    [MemberData(nameof(Presets))]
    public void EveryOtherModeAtEveryStageChangesAnOutputWord(string preset, string architecture)
    {
        var design = QuantizedDesign.From(Designs.Of(preset, $"precoder.architecture={architecture}"));
        List<(BeamWords Beam, ulong[] Symbols)> cases = [];
        foreach (CasePlan plan in BoundarySearch.Plan(design, CancellationToken.None))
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
            .Where(file => file.Key.EndsWith(".mem", StringComparison.Ordinal) && !file.Key.StartsWith("design", StringComparison.Ordinal) && !file.Key.StartsWith("random", StringComparison.Ordinal));

        Assert.Equal(Directed(1), Directed(700));
    }

    private static WrittenSet Generate(Design design, int? samples = 4) =>
        SetWriter.Generate(QuantizedDesign.From(design), "", new SetFiles(_ => Stream.Null), new() { Samples = samples }, TestContext.Current.CancellationToken);

    private static void AssertFullCoverage(WrittenSet set) =>
        Assert.Empty(set.Coverage.Groups.SelectMany(group => group.Missed.Select(bin => $"{group.Name}: {bin.Name}")));
}
