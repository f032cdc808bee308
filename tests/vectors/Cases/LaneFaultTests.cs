using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;
using LeoHybrid.Vectors;

namespace LeoHybrid.Tests.Vectors;

/// <summary>
/// A parallel design has a rounder for each lane and part. A fault in any one must change an output word. The faulty words come from
/// whole datapaths in other formats, so that nothing here rests on how coverage is counted.
/// </summary>
public class LaneFaultTests
{
    public static TheoryData<string> Narrowings =>
    [
        "chain.product.fraction=19 chain.product.width=21 chain.sum.width=19 chain.sum.overflow=saturate chain.sum.order=tree",
        "antenna.product.fraction=19 antenna.product.rounding=half-up antenna.sum.width=21",
        "power.product.fraction=21 gain.product.fraction=17 gain.product.width=20",
        "output.product.fraction=16 output.product.width=18 output.product.each=complex",
        "chain.product.fraction=25 output.product.fraction=27 output.product.rounding=half-even",
    ];

    /// <summary>Three chains and terminals, so that a tree and a sequence differ, with these settings under fixed_point.</summary>
    public static string[] Settings(string formats) =>
        ["array.elements_x=3", "precoder.rf_chains=3", "terminals.count=3", .. formats.Split(' ').Select(setting => $"fixed_point.{setting}")];

    // The exceptions are the same function: no power is negative, or an odd word plus a half.
    [Theory]
    [InlineData("fully-connected")]
    [InlineData("partially-connected")]
    public void EveryOtherModeInAnyOneLaneChangesAnOutputWord(string architecture)
    {
        var set = new LaneSamples(Designs.Of("ku-band", $"precoder.architecture={architecture}"));

        IEnumerable<string> unseen =
            from stage in Signals.Stages
            from rival in Rivals(set.Formats[stage])
            where set.BlindLanes(stage, set.Formats.With(stage, rival)) > 0
            select $"{stage.Name()} {(rival.Rounding == set.Formats[stage].Rounding ? rival.Overflow.Name() : rival.Rounding.Name())}";

        Assert.Equal(["power half-down", "power half-toward-zero", "power saturate-symmetric"], unseen);
    }

    [Theory]
    [MemberData(nameof(Roundings))]
    public void ProductsThatLoseOneOrTwoBitsInAnyOneLaneChangeAnOutputWord(Rounding rounding)
    {
        string[] modes = [.. Signals.Stages.Select(stage => $"fixed_point.{stage.Name()}.rounding={rounding.Name()}")];
        var set = new LaneSamples(Designs.Small(["array.elements_y=4", .. modes]));

        foreach (Signal stage in new[] { Signal.Chain, Signal.Antenna, Signal.Output })
        {
            foreach (int lost in new[] { 1, 2 })
            {
                var coarser = new ProductFormat(set.Formats.ProductFraction(stage) - lost);
                Assert.Equal((stage, lost, 0), (stage, lost, set.BlindLanes(stage, set.Formats.WithProduct(stage, coarser))));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Narrowings))]
    public void AnotherProductOrAdderInAnyOneLaneChangesAnOutputWord(string settings)
    {
        var set = new LaneSamples(Designs.Small(Settings(settings)));

        foreach (Signal stage in Signals.Stages.Where(stage => !set.Formats.IsExactAt(stage)))
        {
            ProductFormat product = set.Formats.Product(stage)!;
            Rounding other = product.Rounding == Rounding.HalfUp ? Rounding.HalfEven : Rounding.HalfUp;
            var rounded = new ProductFormat(product.Fraction, other, product.Width, product.Overflow, product.Each);
            Assert.Equal((stage, 0), (stage, set.BlindLanes(stage, set.Formats.WithProduct(stage, rounded))));

            SumFormat? sum = set.Formats.Sum(stage);
            if (sum is not null)
            {
                var flipped = new SumFormat(sum.Width, sum.Overflow == Overflow.Wrap ? Overflow.Saturate : Overflow.Wrap, sum.Order);
                Assert.Equal((stage, 0), (stage, set.BlindLanes(stage, set.Formats.WithSum(stage, flipped))));
            }
        }
    }

    [Fact]
    public void AQuantizerThatIgnoresAnyOneBitOfTheDistanceChangesEveryBank()
    {
        var design = QuantizedDesign.From(Designs.Small("array.elements_x=3"));
        CasePlan[] cases = [.. RankingCases.Plan(design)];
        int Distance(ushort angle) => Math.Abs((angle % 16384) - 8192);

        for (int bit = 0; bit < 13; bit++)
        {
            foreach (int bank in new[] { 0, 6 })
            {
                IEnumerable<int> LowAntennas(CasePlan plan) =>
                    Enumerable.Range(0, 6).OrderBy(antenna => Distance(plan.Angles![bank + antenna]) & ~(1 << bit)).Take(3).Order();
                Assert.Contains(cases, plan => !LowAntennas(plan).SequenceEqual(plan.Beam.SwitchSelects.Slice(bank + 3, 3).ToArray()));
            }
        }
    }

    public static TheoryData<Rounding> Roundings() => [.. Enum.GetValues<Rounding>()];

    private static IEnumerable<FixedFormat> Rivals(FixedFormat format) => Enum.GetValues<Rounding>().Select(mode => format.With(rounding: mode))
        .Concat(Enum.GetValues<Overflow>().Select(mode => format.With(overflow: mode)))
        .Where(rival => rival != format);

    private sealed class LaneSamples
    {
        private readonly BeamformerShape _shape;
        private readonly List<(Signal Stage, BeamWords Beam, SampleBlock Words)> _cases = [];

        public LaneSamples(Design solved)
        {
            var design = QuantizedDesign.From(solved);
            _shape = design.Shape;
            Formats = design.Formats;
            var bounds = new StageBounds(design.Shape, design.Formats);
            foreach (CasePlan plan in Signals.Stages.SelectMany(aim => LaneSearch.Plan(design, bounds, aim, CancellationToken.None)))
            {
                SampleBlock block = plan.Run(new Datapath(_shape, Formats, plan.Beam), new SampleBlock(_shape, plan.Samples)).Single();
                _cases.Add((plan.LanesOf!.Value, plan.Beam, block));
            }
        }

        public DatapathFormats Formats { get; }

        /// <summary>How many lanes and parts of a stage could have the rival's arithmetic, alone, and change no output.</summary>
        public int BlindLanes(Signal stage, DatapathFormats rival)
        {
            HashSet<(int Lane, Part Part)> seen = [];
            int lanes = _shape.WordsPerSample(stage);
            foreach ((_, BeamWords beam, SampleBlock right) in _cases.Where(entry => entry.Stage == stage))
            {
                var wrong = new SampleBlock(_shape, right.Samples);
                new Datapath(_shape, rival, beam).Run(right[Signal.Symbol], wrong);
                var model = new SampleModel(_shape, Formats, beam);
                for (int word = 0; word < right[stage].Length; word++)
                {
                    IntegerPair good = Formats.Integers(stage, right[stage][word]);
                    IntegerPair bad = Formats.Integers(stage, wrong[stage][word]);
                    foreach (Part part in stage.Parts().Where(part => good[part] != bad[part] && !seen.Contains((word % lanes, part))))
                    {
                        model.Load(right, word / lanes);
                        if (ChangesAnOutput(model, stage, word % lanes, good.With(part, bad[part])))
                        {
                            seen.Add((word % lanes, part));
                        }
                    }
                }
            }

            return (lanes * stage.Parts().Count) - seen.Count;
        }

        private bool ChangesAnOutput(SampleModel model, Signal stage, int lane, IntegerPair word)
        {
            IntegerPair[] outputs = model[Signal.Output].ToArray();
            model[stage][lane] = word;
            foreach (int antenna in stage == Signal.Chain ? Enumerable.Range(0, _shape.Antennas) : [lane])
            {
                foreach (Signal later in Signals.StagesAfter(stage))
                {
                    model.Compute(later, antenna);
                }
            }

            return !model[Signal.Output].SequenceEqual(outputs);
        }
    }
}
