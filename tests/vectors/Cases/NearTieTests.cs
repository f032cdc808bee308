using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;
using LeoHybrid.Tests.FixedPoint;
using LeoHybrid.Vectors;

namespace LeoHybrid.Tests.Vectors;

/// <summary>Hardware that is one guard bit short at one stage must get an output word wrong.</summary>
public class NearTieTests
{
    [Theory]
    [MemberData(nameof(CoverageTests.Presets), MemberType = typeof(CoverageTests))]
    public void ALostLastBitShowsAtFullSize(string preset, string architecture) =>
        Assert.Empty(Unseen(Designs.Of(preset, $"precoder.architecture={architecture}"), down: true, up: true));

    [Theory]
    [MemberData(nameof(CoverageTests.OddShapes), MemberType = typeof(CoverageTests))]
    [InlineData("array.elements_x=3 precoder.rf_chains=3 power.budget=8dBW")]
    public void AndInOddShapes(string settings) => Assert.Empty(Unseen(Designs.Small(settings.Split(' ')), down: true, up: true));

    [Theory]
    [InlineData("half-even", 8, true, true)]
    [InlineData("half-even", 16, true, true)]
    [InlineData("half-even", 32, true, true)]
    [InlineData("half-odd", 16, true, true)]
    [InlineData("half-up", 16, false, true)]
    [InlineData("half-down", 16, true, false)]
    [InlineData("floor", 16, false, true)]
    [InlineData("ceiling", 16, true, false)]
    public void AndInEachDirectionThatAModeCanShow(string rounding, int width, bool down, bool up)
    {
        IEnumerable<string> settings = Signals.All.SelectMany(signal => new[] { $"fixed_point.{signal.Name()}.width={width}", $"fixed_point.{signal.Name()}.rounding={rounding}" });

        Assert.Empty(Unseen(Designs.Small([.. settings]), down, up));
    }

    private static IEnumerable<string> Unseen(Design solved, bool down, bool up)
    {
        var design = QuantizedDesign.From(solved);
        List<(string Name, BeamWords Beam, ulong[] Symbols)> cases = [];
        foreach (CasePlan plan in NearTieSearch.Plan(design, new StageBounds(design.Shape, design.Formats), CancellationToken.None))
        {
            cases.Add((plan.Name, plan.Beam, new ulong[plan.Samples * design.Shape.Terminals]));
            plan.Symbols(cases[^1].Symbols);
        }

        bool[] directions = down && up ? [false, true] : [up];
        return
            from stage in Signals.Stages
            from part in stage.Parts()
            from upward in directions
            where !cases.Any(entry => entry.Name.Contains(stage.Name(), StringComparison.Ordinal) && Differs(entry.Beam, entry.Symbols, stage, part, upward))
            select $"{stage} {part} {(upward ? "up" : "down")}";

        bool Differs(BeamWords beam, ulong[] symbols, Signal stage, Part part, bool upward)
        {
            // The last bit of a power that is just under a tie is two places up. Two 2-bit rotors add up to a multiple of four.
            int lost = stage == Signal.Power && upward ? 3 : stage == Signal.Antenna && design.Shape.HighCount == 0 ? 7 : 1;
            var faulty = new ExactDatapath(design.Shape, design.Formats, beam)
            {
                Fault = (at, half, value) => at == stage && half == (int)part ? value with { Numerator = (value.Numerator + (upward ? lost : 0)) & ~lost } : value,
            };
            Array.ForEach([.. symbols.Chunk(design.Shape.Terminals)], faulty.Run);
            var block = new SampleBlock(design.Shape, symbols.Length);
            new Datapath(design.Shape, design.Formats, beam).Run(symbols, block);
            return !block[Signal.Output].SequenceEqual([.. faulty.Words[Signal.Output]]);
        }
    }
}
