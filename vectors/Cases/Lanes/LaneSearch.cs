using LeoHybrid.FixedPoint;

namespace LeoHybrid.Vectors;

/// <summary>Finds beams and samples under which every lane of a stage meets each of its goals, in a way that shows at an output.</summary>
/// <remarks>Each beam is drawn for one open goal, its leader, and is then tried more briefly on the others of that kind.</remarks>
internal sealed class LaneSearch
{
    // A fault in a low bit of a product shows only at a threshold, and often only with some operands. So those goals are met again.
    private const int ThresholdRepeats = 2;

    private const int MostFailuresAsLeader = 24;
    private const int MostFailuresOfWish = 3;
    private const int MostFruitlessBeams = 40;

    // Unusual formats have goals that cannot be met and have no proof. These bound the time that they cost.
    private const int MostFruitlessTries = 12_000;
    private const int MostTries = 150_000;

    private const int TriesToMeet = 12;
    private const int LeaderEffort = 4;

    // A try that meets its goal and is hidden by a later stage shows that the aim is good, so it counts for less.
    private const int HiddenTriesPerMiss = 8;

    private readonly BeamformerShape _shape;
    private readonly DatapathFormats _formats;
    private readonly Signal _stage;
    private readonly Stimulus _stimulus;
    private readonly LaneCoverage _coverage;
    private readonly int[] _failures;
    private int _tries;
    private int _triesAtLastFind;

    private LaneSearch(Stimulus stimulus, DatapathFormats formats, Signal stage, LaneGoal[] goals)
    {
        _shape = stimulus.Shape;
        _formats = formats;
        _stage = stage;
        _stimulus = stimulus;
        _coverage = new LaneCoverage(_shape, stage, goals);
        _failures = new int[_coverage.Goals.Count];
    }

    private bool HasPatience => _tries < MostTries && _tries - _triesAtLastFind < MostFruitlessTries;

    public static IEnumerable<CasePlan> Plan(QuantizedDesign design, StageBounds bounds, Signal stage, CancellationToken cancellation)
    {
        var stimulus = new Stimulus(design, $"lanes-{stage.Name()}");
        LaneGoal[] goals = StageGoals.Of(design.Shape, design.Formats, bounds, stage);

        // A repeat is no bin, so it gets less patience.
        LaneGoal[] repeated = [.. goals.Where(goal => goal.IsAtThreshold).Select(goal => goal with { IsBin = false })];
        IEnumerable<(BeamWords, List<ulong[]>)> beams = Enumerable.Repeat(repeated, ThresholdRepeats).Prepend(goals)
            .SelectMany(round => new LaneSearch(stimulus, design.Formats, stage, round).Beams(cancellation));
        string description = $"Ties, near ties and overflows in every lane of the {stage.Name()} stage";
        foreach (CasePlan plan in CasePlan.Family(stimulus.Name, description, beams.Take(Stimulus.MaxFamily)))
        {
            yield return plan with { LanesOf = stage };
        }
    }

    private IEnumerable<(BeamWords Beam, List<ulong[]> Samples)> Beams(CancellationToken cancellation)
    {
        var beams = new LaneBeams(_stimulus, _formats, _stage);
        for (int fruitless = 0; fruitless < MostFruitlessBeams && HasPatience;)
        {
            int[] open = [.. Enumerable.Range(0, _failures.Length).Where(IsOpen).OrderBy(goal => _failures[goal])];
            if (open.Length == 0)
            {
                yield break;
            }

            int leader = open[0];
            int lanesBefore = _coverage.HitLanes(leader);
            LaneBeam beam = beams.Draw(_coverage.Goals[leader], _coverage.OpenLanes(leader).First());
            List<ulong[]> samples = Samples(beam, open, cancellation);
            _failures[leader] += _coverage.HitLanes(leader) > lanesBefore ? 0 : 1;
            fruitless = samples.Count > 0 ? 0 : fruitless + 1;
            if (samples.Count > 0)
            {
                yield return (beam.Words, samples);
            }
        }
    }

    private bool IsOpen(int index)
    {
        LaneGoal goal = _coverage.Goals[index];
        return goal.Unreachable is null
            && _coverage.HitLanes(index) < _coverage.Lanes
            && _failures[index] < (goal.IsBin ? MostFailuresAsLeader : MostFailuresOfWish);
    }

    private List<ulong[]> Samples(LaneBeam beam, int[] open, CancellationToken cancellation)
    {
        var aim = new LaneAim(_stimulus, _formats, _stage, beam);
        var trace = new LaneTrace(_shape, _formats, beam.Words, _stage);
        bool loud = _coverage.Goals[open[0]] is OverflowGoal;
        List<ulong[]> samples = [];
        foreach (int goal in open.Where(goal => _coverage.Goals[goal] is OverflowGoal == loud))
        {
            cancellation.ThrowIfCancellationRequested();
            int effort = goal == open[0] ? LeaderEffort : 1;

            // Lanes of one kind are alike, so once one has failed the others would too.
            HashSet<bool> failedKinds = [];
            foreach (int lane in _coverage.OpenLanes(goal).Where(lane => !failedKinds.Contains(KindOf(beam, lane))))
            {
                ulong[]? symbols = Find(aim, trace, _coverage.Goals[goal], lane, effort);
                if (symbols is null)
                {
                    failedKinds.Add(KindOf(beam, lane));
                    continue;
                }

                _coverage.Observe(trace);
                samples.Add(symbols);
                _triesAtLastFind = _tries;
            }
        }

        return samples;
    }

    private bool KindOf(LaneBeam beam, int lane) => _stage.Lanes() == LaneKind.Antenna && beam.IsHigh(_shape, lane);

    /// <summary>Symbols under which one lane meets a goal and shows it. The trace is left on them.</summary>
    private ulong[]? Find(LaneAim aim, LaneTrace trace, LaneGoal goal, int lane, int effort)
    {
        for (int left = effort * TriesToMeet * HiddenTriesPerMiss * Rarity(goal); left > 0 && HasPatience;)
        {
            _tries++;
            ulong[]? symbols = aim.Try(goal, lane);
            if (symbols is not null)
            {
                trace.Start(symbols);
                trace.Follow(lane);
            }

            bool met = symbols is not null && goal.IsMetIn(trace);
            if (met && trace.Shows(goal))
            {
                return symbols;
            }

            left -= met ? 1 : HiddenTriesPerMiss;
        }

        return null;
    }

    /// <summary>How many times more tries a goal needs where the aim leaves some bits to chance.</summary>
    private int Rarity(LaneGoal goal)
    {
        if (goal is OverflowGoal || _formats.IsExact)
        {
            return 1;
        }

        int chanceBits = goal.Site.Kind == SiteKind.Product ? Math.Min(goal.Rounder.Shift, _formats.Shift(_stage)) : 0;
        return 1 << Math.Clamp(chanceBits - 2, 1, 4);
    }
}
