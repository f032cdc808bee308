using LeoHybrid.FixedPoint;

namespace LeoHybrid.Vectors;

/// <summary>Finds the samples that tie or overflow at one stage, by running aimed candidates through the model.</summary>
/// <remarks>
/// A tie that a later stage rounds away tests nothing at the output, and that is all that many boards show. So the search also wants, for
/// every other mode that the stage could have been built with, a sample whose output differs under that mode.
/// </remarks>
internal sealed class BoundarySearch
{
    private const int CandidatesPerBeam = 96;
    private const int MostBeams = 60;

    // Some wishes cannot be met, as when two modes agree on every value that a stage can take.
    private const int PatienceForWishes = 6;

    private static readonly WordEvent[] Ties =
        [WordEvent.TiePositiveEven, WordEvent.TiePositiveOdd, WordEvent.TieNegativeEven, WordEvent.TieNegativeOdd];

    private static readonly WordEvent[] Overflows = [WordEvent.OverflowHigh, WordEvent.OverflowLow];

    private readonly Stimulus _stimulus;
    private readonly Signal _stage;
    private readonly bool _ties;
    private readonly WordEvent[] _kinds;
    private readonly IReadOnlyList<Part> _parts;
    private readonly List<(Part Part, WordEvent Event)> _required, _wished;
    private readonly List<(Part Part, FixedFormat Format)> _rivals;
    private readonly SampleBlock _block, _rivalBlock;

    private BoundarySearch(QuantizedDesign design, StageBounds bounds, Signal stage, bool ties)
    {
        _stimulus = new Stimulus(design, $"{(ties ? "ties" : "overflow")}-{stage.Name()}");
        _stage = stage;
        _ties = ties;
        _kinds = ties ? Ties : Overflows;
        _parts = stage.Parts();
        _block = new SampleBlock(design.Shape, 1);
        _rivalBlock = new SampleBlock(design.Shape, 1);
        _required =
        [
            .. StageGoals.Of(design.Shape, design.Formats, bounds, stage)
                .Where(goal => goal.IsBin && _kinds.Contains(goal.Event) && goal.Unreachable is null)
                .Select(goal => (goal.Site.Part, goal.Event)),
        ];
        _wished = ties ? [] : [.. _required.Select(goal => (goal.Part, goal.Event == WordEvent.OverflowHigh ? WordEvent.RoundedOverHigh : WordEvent.RoundedUnderLow))];
        FixedFormat format = design.Formats[stage];
        IEnumerable<FixedFormat> rivals = ties
            ? Enum.GetValues<Rounding>().Select(mode => format.With(rounding: mode))
            : Enum.GetValues<Overflow>().Select(mode => format.With(overflow: mode));
        _rivals = _required.Count == 0 ? [] : [.. EachPart(rivals.Where(rival => rival != format))];
    }

    public static IEnumerable<CasePlan> Plan(QuantizedDesign design, StageBounds bounds, CancellationToken cancellation)
    {
        bool[] kinds = [true, false];
        return kinds.SelectMany(ties =>
            CaseCatalogue.StagesOf(CaseCatalogue.FirstEdition).SelectMany(stage => new BoundarySearch(design, bounds, stage, ties).Run(cancellation)));
    }

    private IEnumerable<(Part Part, T Item)> EachPart<T>(IEnumerable<T> items) => _parts.SelectMany(part => items.Select(item => (part, item)));

    private IEnumerable<CasePlan> Run(CancellationToken cancellation)
    {
        List<(BeamWords Beam, List<ulong[]> Samples)> found = [];
        for (int attempt = 0, fruitless = 0; attempt < MostBeams; attempt++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_required.Count == 0 && (_wished.Count + _rivals.Count == 0 || fruitless >= PatienceForWishes))
            {
                break;
            }

            Probe probe = _ties ? new TieProbe(_stimulus, _stage, attempt) : new LimitProbe(_stimulus, _stage, attempt);
            List<ulong[]> samples = Try(probe);
            fruitless = samples.Count == 0 ? fruitless + 1 : 0;
            found.Add((probe.Steering.Beam, samples));
        }

        string description = _ties ? $"Exact rounding ties at the {_stage.Name()} stage" : $"Values at and past the ends of the {_stage.Name()} format";
        return CasePlan.Family(_stimulus.Name, description, found);
    }

    /// <summary>Returns the candidates of one beam that meet a goal which no earlier sample met.</summary>
    private List<ulong[]> Try(Probe probe)
    {
        BeamformerShape shape = _stimulus.Shape;
        DatapathFormats formats = _stimulus.Formats;
        BeamWords beam = probe.Steering.Beam;
        var events = new StageEvents(shape, formats, beam, _stage);
        var model = new Datapath(shape, formats, beam);
        Dictionary<FixedFormat, Datapath> rivalModels = [];
        List<ulong[]> kept = [];
        for (int i = 0; i < CandidatesPerBeam && _required.Count + _wished.Count + _rivals.Count > 0; i++)
        {
            Part part = _parts[i % _parts.Count];
            ulong[] symbols = probe.Aim(part, _stimulus.Random.NextInt(shape.Antennas));
            model.Run(symbols, _block);
            events.Observe(_block);
            int met = _required.RemoveAll(Happened) + _wished.RemoveAll(Happened);
            if (_kinds.Any(kind => Happened((part, kind))))
            {
                met += _rivals.RemoveAll(rival => rival.Part == part && ShowsAtOutput(rival.Format, symbols));
            }

            if (met > 0)
            {
                kept.Add(symbols);
            }
        }

        return kept;

        bool Happened((Part Part, WordEvent Event) goal) => events.Met(goal.Part, goal.Event);

        bool ShowsAtOutput(FixedFormat rival, ulong[] symbols)
        {
            if (!rivalModels.TryGetValue(rival, out Datapath? other))
            {
                rivalModels[rival] = other = new Datapath(shape, formats.With(_stage, rival), beam);
            }

            other.Run(symbols, _rivalBlock);
            return !_rivalBlock[Signal.Output].SequenceEqual(_block[Signal.Output]);
        }
    }
}
