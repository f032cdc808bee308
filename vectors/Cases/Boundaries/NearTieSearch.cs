using System.Numerics;
using LeoHybrid.FixedPoint;

namespace LeoHybrid.Vectors;

/// <summary>Finds samples that nearly tie at one stage, and whose output changes if the stage takes them for the tie itself.</summary>
internal sealed class NearTieSearch(QuantizedDesign design, StageBounds bounds, Signal stage)
{
    private const int CandidatesPerBeam = 192;
    private const int MostBeams = 16;

    private readonly Stimulus _stimulus = new(design, $"near-ties-{stage.Name()}");
    private readonly List<NearTie> _goals = [.. NearTie.Of(stage, design.Formats, bounds.TrailingZeros(stage) + (PairsRotors(design.Shape, stage) ? 1 : 0))];
    private readonly SampleBlock _block = new(design.Shape, 1);

    public static IEnumerable<CasePlan> Plan(QuantizedDesign design, StageBounds bounds, CancellationToken cancellation) =>
        CaseCatalogue.StagesOf(CaseCatalogue.FirstEdition).SelectMany(stage => new NearTieSearch(design, bounds, stage).Run(cancellation));

    // The parts of all rotors of up to 2 bits have one size. A probe's chains are alike, so an even number of them add up to an even multiple of it.
    private static bool PairsRotors(BeamformerShape shape, Signal stage) =>
        stage == Signal.Antenna && shape.ChainsPerAntenna % 2 == 0 && shape.BitsOfSlot(0) <= 2 && shape.BitsOfSlot(0) == shape.BitsOfSlot(shape.Reach - 1);

    private IEnumerable<CasePlan> Run(CancellationToken cancellation)
    {
        List<(BeamWords Beam, List<ulong[]> Samples)> found = [];
        for (int attempt = 0; attempt < MostBeams && _goals.Count > 0; attempt++)
        {
            cancellation.ThrowIfCancellationRequested();
            var probe = new NearTieProbe(_stimulus, stage, attempt, _goals);
            found.Add((probe.Steering.Beam, Try(probe)));
        }

        return CasePlan.Family(_stimulus.Name, $"Values one last bit to either side of a rounding tie at the {stage.Name()} stage", found);
    }

    private List<ulong[]> Try(Probe probe)
    {
        var model = new Datapath(design.Shape, design.Formats, probe.Steering.Beam);
        var exact = new SampleModel(design.Shape, design.Formats, probe.Steering.Beam);
        List<ulong[]> kept = [];
        for (int i = 0; i < CandidatesPerBeam && _goals.Count > 0; i++)
        {
            int antenna = _stimulus.Random.NextInt(design.Shape.Antennas);
            ulong[] symbols = probe.Aim((Part)(i % 2), antenna);
            model.Run(symbols, _block);
            exact.Load(_block, sample: 0);

            // A probe's chains are all alike, so the first stands for each.
            (BigInteger Real, BigInteger Imaginary) value = exact.Value(stage, stage.Lanes() == LaneKind.Chain ? 0 : antenna);
            IntegerPair right = exact[Signal.Output][antenna];
            if (_goals.RemoveAll(goal => goal.Is(goal.Part == Part.Real ? value.Real : value.Imaginary) && OutputAtTie(goal, value, exact, antenna) != right) > 0)
            {
                kept.Add(symbols);
            }
        }

        return kept;
    }

    /// <summary>One antenna's output had the stage met the tie itself. It overwrites the model's words from that stage on.</summary>
    private IntegerPair OutputAtTie(NearTie goal, (BigInteger Real, BigInteger Imaginary) value, SampleModel model, int antenna)
    {
        Rounder rounder = design.Formats.StageRounder(stage);
        BigInteger real = goal.Part == Part.Real ? value.Real - goal.Offset : value.Real;
        BigInteger imaginary = goal.Part == Part.Imaginary ? value.Imaginary - goal.Offset : value.Imaginary;
        model[stage].Fill(new IntegerPair((long)rounder.Apply(real), (long)rounder.Apply(imaginary)));
        foreach (Signal later in Signals.StagesAfter(stage))
        {
            model.Compute(later, antenna);
        }

        return model[Signal.Output][antenna];
    }
}
