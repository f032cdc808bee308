namespace LeoHybrid.Reference;

/// <summary>Finds the best optima with free phases, quantizes them, and then searches among quantized precoders.</summary>
internal sealed class HoppingSearch
{
    private const int KeptOptima = 3, HopsPerChoice = 6, MostHops = 400, MostRounds = 300, ClimbSteps = 100;
    private const double ScoutTolerance = 5e-4, ClimbTolerance = 1e-5;

    // Scores are logarithms, so this is a share of the merit: how far apart two optima are.
    private const double Distinct = 1e-3;

    private static readonly Pace Plain = new(ScoutSteps: 18, Promising: 0.02, HopEffort: 1e7, SubarrayHopEffort: 4e7, RoundEffort: 1.5e7);

    // A climb that must serve every terminal takes longer to show where it leads.
    private static readonly Pace Fair = new(ScoutSteps: 36, Promising: 0.04, HopEffort: 1e7, SubarrayHopEffort: 5e7, RoundEffort: 2.5e7);

    private static readonly Move[] Moves = [Move.OneBank, Move.OneBank, Move.AllBanks, Move.RandomBank, Move.Hop, Move.Hop];

    private readonly PrecodingProblem _problem;
    private readonly HybridPrecoder _start;
    private readonly SolveProgress _progress;
    private readonly Pace _pace;
    private readonly JointAscent _ascent;
    private readonly SeededRandom _random;
    private readonly Kicks _kicks;
    private readonly List<Candidate> _optima = [];

    public HoppingSearch(PrecodingProblem problem, HybridPrecoder start, SolveProgress progress)
    {
        _problem = problem;
        _start = start;
        _progress = progress;
        _pace = problem.Goal.IsFair ? Fair : Plain;
        _ascent = new(problem, SignalPath.Of(problem, start), progress);
        _random = new(problem.Scenario.Seed, "refined search");
        _kicks = new(problem, _random);
    }

    /// <summary>What a round of the search among quantized precoders does afresh.</summary>
    private enum Move
    {
        OneBank,
        AllBanks,
        RandomBank,
        Hop,
    }

    public HybridPrecoder Run()
    {
        if (!_problem.Scenario.HasShifters)
        {
            FindOptima(_progress);
            return _start with { Weights = _optima[0].Weights };
        }

        // A pass tries each shifter a few times, at K² multiplications a trial.
        Scenario scenario = _problem.Scenario;
        long multiplications = (long)scenario.Reach * scenario.RfChains * _problem.Terminals.Count * _problem.Terminals.Count;
        Func<Candidate> polishedStart = Cores.Beside(multiplications, PolishedStart);
        FindOptima(_progress.Part(0, 0.5));
        return BestQuantized(polishedStart, _progress.Part(0.5, 0.95)).ToPrecoder(scenario);
    }

    // Basin hopping over free phases: kick the best optimum so far, scout a little way up, and climb on only where that looks promising.
    private void FindOptima(SolveProgress progress)
    {
        Candidate trial = _kicks.Start(_start);
        _ascent.Climb(trial, ClimbSteps, ClimbTolerance);
        _optima.Add(trial.Clone());
        int choices = _problem.Terminals.Count * (trial.Reach == 0 ? 1 : trial.Chains);

        // Subarrays have many optima of quite different merit. Where every chain reaches every antenna, the first is seldom beaten.
        bool hasSubarrays = _problem.Scenario.Precoder.Architecture == Architecture.PartiallyConnected;
        double effort = hasSubarrays ? _pace.SubarrayHopEffort : _pace.HopEffort;
        foreach (int _ in new Allowance(4, Math.Min(MostHops, HopsPerChoice * choices), effort).Rounds(_ascent, progress))
        {
            trial.CopyFrom(_optima[0]);
            _kicks.Apply(trial);
            _ascent.Climb(trial, _pace.ScoutSteps, ScoutTolerance);
            if (trial.Score > _optima[0].Score - _pace.Promising)
            {
                _ascent.Climb(trial, ClimbSteps, ScoutTolerance);
                Remember(trial);
            }
        }

        _ascent.Climb(_optima[0], ClimbSteps, ClimbTolerance);
        _optima.RemoveAll(optimum => optimum.Score < _optima[0].Score - _pace.Promising);
    }

    // Keeps the best few optima in order. One with nearly the score of another is taken to be the same one.
    private void Remember(Candidate found)
    {
        Candidate? twin = _optima.Find(optimum => Math.Abs(optimum.Score - found.Score) < Distinct);
        Candidate rival = twin ?? _optima[^1];
        if (twin is null && _optima.Count < KeptOptima)
        {
            _optima.Add(found.Clone());
        }
        else if (found.Score > rival.Score)
        {
            rival.CopyFrom(found);
        }

        _optima.Sort((a, b) => b.Score.CompareTo(a.Score));
    }

    // It shares no working memory with the rest of the search, so that it can run meanwhile.
    private Candidate PolishedStart()
    {
        Candidate start = Candidate.Of(_start, _problem.Scenario, quantized: true);
        if (!_problem.Goal.IsFair)
        {
            var ascent = new JointAscent(_problem, SignalPath.Of(_problem, _start), _progress);
            new ProgressiveQuantizer(_problem, ascent).Polish(start);
        }

        return start;
    }

    private Candidate BestQuantized(Func<Candidate> polishedStart, SolveProgress progress)
    {
        var quantizer = new ProgressiveQuantizer(_problem, _ascent);
        Candidate trial = Candidate.Of(_start, _problem.Scenario, quantized: true);
        Candidate? best = null;
        foreach (int round in new Allowance(1, MostRounds, _pace.RoundEffort).Rounds(_ascent, progress))
        {
            if (round < _optima.Count)
            {
                trial.CopyFrom(_optima[round]);
                quantizer.Quantize(trial);
            }
            else
            {
                Requantize(trial, Moves[round % Moves.Length], best!, quantizer);
            }

            // The first round needs no best yet, which gives the polishing time to finish.
            best ??= polishedStart();
            if (trial.Score > best.Score)
            {
                (best, trial) = (trial, best);
            }
        }

        return best!;
    }

    // Which rounding is best is a matter of luck, the more so the fewer and coarser the shifters, so each round tries another.
    private void Requantize(Candidate trial, Move move, Candidate best, ProgressiveQuantizer quantizer)
    {
        trial.CopyFrom(move is Move.AllBanks or Move.Hop ? _optima[_random.NextInt(_optima.Count)] : best);
        int chain = _random.NextInt(trial.Chains);
        if (move == Move.RandomBank)
        {
            _kicks.Scramble(trial, chain);
            quantizer.Round(trial);
            return;
        }

        if (move == Move.Hop)
        {
            _kicks.Apply(trial);
        }

        trial.Free(chain);
        _ascent.Climb(trial, _pace.ScoutSteps, ScoutTolerance);

        // Quantizing only loses, so a hop that is already behind is dropped.
        if (move != Move.Hop || trial.Score > best.Score)
        {
            quantizer.Quantize(trial, _random);
        }
    }

    /// <summary>How hard the search tries. Efforts are in the units of <see cref="JointAscent.Effort"/>.</summary>
    /// <param name="ScoutSteps">The steps after a kick that show whether it is promising.</param>
    /// <param name="Promising">How far below the best merit is worth pursuing, as a share of it.</param>
    /// <param name="HopEffort">For finding optima with free phases.</param>
    /// <param name="SubarrayHopEffort">The same, where the network is partially connected.</param>
    /// <param name="RoundEffort">For quantizing them.</param>
    private sealed record Pace(int ScoutSteps, double Promising, double HopEffort, double SubarrayHopEffort, double RoundEffort);
}
