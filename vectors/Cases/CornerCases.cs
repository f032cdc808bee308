using System.Numerics;
using LeoHybrid.FixedPoint;

namespace LeoHybrid.Vectors;

/// <summary>Impulses, zeros, and the extreme words that grow each accumulator the most.</summary>
internal static class CornerCases
{
    public static IEnumerable<CasePlan> Plan(QuantizedDesign design)
    {
        var stimulus = new Stimulus(design, "corners");
        DatapathFormats formats = design.Formats;
        FixedFormat symbol = formats[Signal.Symbol];
        ulong Lowest(Signal signal) => formats[signal].Pack(formats[signal].Lowest, formats[signal].Lowest);
        ulong Highest(Signal signal) => formats[signal].Pack(formats[signal].Highest, formats[signal].Highest);
        ulong[] silence = stimulus.Sample(_ => 0);
        ulong[][] rails = [.. Rails(symbol).Select(rail => stimulus.Sample(_ => stimulus.Word(Signal.Symbol, rail)))];
        ulong[][] railsAndLsbs = [.. rails, stimulus.Sample(_ => symbol.Pack(1, 0)), stimulus.Sample(_ => symbol.Pack(-1, -1)), silence];

        yield return CasePlan.Of(
            "impulses",
            "The design's beam under one terminal at a time, between silent samples",
            design.Beam,
            [
                silence,
                .. Enumerable.Range(0, design.Shape.Terminals).Select(active =>
                    stimulus.Sample(terminal => terminal != active ? 0 : active % 2 == 0 ? symbol.Pack(symbol.Highest, 0) : symbol.Pack(0, symbol.Lowest))),
                silence,
            ]);
        yield return CasePlan.Of(
            "zeros",
            "Zero codes, W and beta under full-scale symbols",
            Stimulus.Beam(stimulus.Network((_, _) => 0, (_, slot) => slot), stimulus.Weights(() => 0), (0, 0)),
            [rails[0], silence]);
        yield return Growth(
            "most-negative",
            "The most negative W and beta under symbols at every rail",
            Stimulus.Beam(stimulus.AlignedNetwork(), stimulus.Weights(() => Lowest(Signal.Weight)), (Lowest(Signal.Beta1), Lowest(Signal.Beta3))),
            railsAndLsbs);
        yield return Growth(
            "most-positive",
            "The most positive W and beta under symbols at every rail",
            Stimulus.Beam(stimulus.AlignedNetwork(), stimulus.Weights(() => Highest(Signal.Weight)), (Highest(Signal.Beta1), Highest(Signal.Beta3))),
            railsAndLsbs);
        yield return Growth(
            "growth-chain",
            "The largest sums over terminals, with a gain low enough for them to show at the output",
            Stimulus.Beam(stimulus.AlignedNetwork(), stimulus.Weights(() => Lowest(Signal.Weight)), stimulus.QuietBetas()),
            rails);

        var steering = new Steering(stimulus, stimulus.AlignedNetwork(), stimulus.QuietBetas(), step: design.Shape.Terminals > 1 ? 0 : Steering.Coarsest);
        yield return Growth(
            "growth-antenna",
            "The largest sums over chains: every chain at a rail, and all in phase",
            steering.Beam,
            Rails(formats[Signal.Chain]).Select(steering.ToChain));
    }

    /// <summary>The four corners of a format's range, and its four ends on the axes.</summary>
    private static IEnumerable<Complex> Rails(FixedFormat format)
    {
        long[] ends = [format.Lowest, format.Highest, 0];
        return ends.SelectMany(real => ends.Select(imaginary => new Complex(real, imaginary))).SkipLast(1);
    }

    private static CasePlan Growth(string name, string description, BeamWords beam, IEnumerable<ulong[]> samples) =>
        CasePlan.Of(name, description, beam, samples) with { Focus = CaseFocus.Growth };
}
