namespace LeoHybrid.Reference;

/// <summary>
/// The refined method: from the paper's result, optimises the true efficiency. It finds the best optima with free phases, quantizes
/// them, and then searches among quantized precoders.
/// </summary>
internal sealed class RefinedMethod
{
    private const int KeptOptima = 3, HopsPerChoice = 6, MostHops = 400, MostRounds = 300, ScoutSteps = 18, ClimbSteps = 100;
    private const double ScoutTolerance = 5e-4, ClimbTolerance = 1e-5;

    // Scores are logarithms, so these are shares of the merit: how far below the best is worth pursuing, and how far apart two optima are.
    private const double Promising = 0.02, Distinct = 1e-3;

    // In the units of JointAscent.Effort.
    private const double HopEffort = 1e7, SubarrayHopEffort = 4e7, RoundEffort = 1.5e7;

    private static readonly Move[] Moves = [Move.OneBank, Move.OneBank, Move.AllBanks, Move.RandomBank, Move.Hop, Move.Hop];

    private readonly PrecodingProblem _problem;
    private readonly JointAscent _ascent;
    private readonly SeededRandom _random;
    private readonly Kicks _kicks;

    private RefinedMethod(PrecodingProblem problem, SignalPath path, SolveProgress progress)
    {
        (_problem, _ascent, _random) = (problem, new(problem, path, progress), new(problem.Scenario.Seed, "refined search"));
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

    /// <summary>A precoder for the problem as it is assumed, and never one that the real amplifiers make worse than the paper's.</summary>
    public static HybridPrecoder Solve(PrecodingProblem real, SolveProgress progress)
    {
        PrecodingProblem problem = real.AsAssumed();
        HybridPrecoder paper = new PaperMethod(problem, progress.Part(0, 0.3)).Result;
        SolveProgress rest = progress.Part(0.3, 1);
        HybridPrecoder refined = problem.Scenario.Precoder.Architecture switch
        {
            Architecture.Digital => new RefinedMethod(problem, new(problem.NewModel(), 0, problem.Channel.Rows), rest).Digital(paper, rest),
            Architecture.Switched => AntennaSelection.Refine(problem, paper, rest),
            _ => new RefinedMethod(problem, SignalPath.ThroughShifters(problem), rest).Hybrid(paper, rest),
        };

        // Backing off is repeated on the winner, so the comparison is made on copies that go through just the same steps.
        double Efficiency(HybridPrecoder precoder) => (precoder with { Weights = precoder.Weights.Clone() }).BackOff(real).EnergyEfficiency;
        return Efficiency(refined) > Efficiency(paper) ? refined : paper;
    }

    private HybridPrecoder Digital(HybridPrecoder paper, SolveProgress progress)
    {
        Candidate best = FindOptima(paper, progress)[0];
        _ascent.Finish(best);
        return paper with { Weights = best.Weights };
    }

    private HybridPrecoder Hybrid(HybridPrecoder paper, SolveProgress progress)
    {
        List<Candidate> optima = FindOptima(paper, progress.Part(0, 0.5));
        var quantizer = new ProgressiveQuantizer(_problem, _ascent);
        Candidate best = Candidate.Of(paper, _problem.Scenario, quantized: true), trial = best.Clone();
        quantizer.Polish(best);
        foreach (int round in new Allowance(1, MostRounds, RoundEffort).Rounds(_ascent, progress.Part(0.5, 0.95)))
        {
            if (round < optima.Count)
            {
                trial.CopyFrom(optima[round]);
                quantizer.Quantize(trial);
            }
            else
            {
                Requantize(trial, Moves[round % Moves.Length], best, optima, quantizer);
            }

            (best, trial) = trial.Score > best.Score ? (trial, best) : (best, trial);
        }

        _ascent.Finish(best);
        return best.ToPrecoder(_problem.Scenario);
    }

    // Which rounding is best is a matter of luck, the more so the fewer and coarser the shifters, so each round tries another.
    private void Requantize(Candidate trial, Move move, Candidate best, List<Candidate> optima, ProgressiveQuantizer quantizer)
    {
        trial.CopyFrom(move is Move.AllBanks or Move.Hop ? optima[_random.NextInt(optima.Count)] : best);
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
        _ascent.Climb(trial, ScoutSteps, ScoutTolerance);

        // Quantizing only loses, so a hop that is already behind is dropped.
        if (move != Move.Hop || trial.Score > best.Score)
        {
            quantizer.Quantize(trial, _random);
        }
    }

    // Basin hopping over free phases: kick the best optimum so far, scout a little way up, and climb on only where that looks promising.
    private List<Candidate> FindOptima(HybridPrecoder paper, SolveProgress progress)
    {
        Candidate trial = Candidate.Of(paper, _problem.Scenario);
        _ascent.Climb(trial, ClimbSteps, ClimbTolerance);
        List<Candidate> optima = [trial.Clone()];
        int choices = _problem.Terminals.Count * (trial.Reach == 0 ? 1 : trial.Chains);

        // Subarrays have many optima of quite different merit. Where every chain reaches every antenna, the first is seldom beaten.
        double effort = _problem.Scenario.Precoder.Architecture == Architecture.PartiallyConnected ? SubarrayHopEffort : HopEffort;
        foreach (int _ in new Allowance(4, Math.Min(MostHops, HopsPerChoice * choices), effort).Rounds(_ascent, progress))
        {
            trial.CopyFrom(optima[0]);
            _kicks.Apply(trial);
            _ascent.Climb(trial, ScoutSteps, ScoutTolerance);
            if (trial.Score > optima[0].Score - Promising)
            {
                _ascent.Climb(trial, ClimbSteps, ScoutTolerance);
                Remember(trial, optima);
            }
        }

        _ascent.Climb(optima[0], ClimbSteps, ClimbTolerance);
        optima.RemoveAll(optimum => optimum.Score < optima[0].Score - Promising);
        return optima;
    }

    // Keeps the best few optima in order. One with nearly the score of another is taken to be the same one.
    private static void Remember(Candidate found, List<Candidate> optima)
    {
        int rival = optima.FindIndex(optimum => Math.Abs(optimum.Score - found.Score) < Distinct);
        if (rival < 0 && optima.Count < KeptOptima)
        {
            optima.Add(found.Clone());
        }
        else if (optima[rival < 0 ? ^1 : rival] is var displaced && found.Score > displaced.Score)
        {
            displaced.CopyFrom(found);
        }

        optima.Sort((a, b) => b.Score.CompareTo(a.Score));
    }
}
