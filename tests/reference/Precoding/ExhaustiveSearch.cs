using LeoHybrid.Reference;

namespace LeoHybrid.Tests.Reference;

/// <summary>The best design over every V of a tiny array. W is climbed from a start for each terminal alone and one for all together.</summary>
internal static class ExhaustiveSearch
{
    private const int Finalists = 12;

    public static (Design Best, int Networks) Solve(Scenario scenario)
    {
        var problem = new PrecodingProblem(scenario);
        var ascent = new JointAscent(problem, SignalPath.ThroughShifters(problem));
        var candidate = new Candidate(scenario.Reach, scenario.RfChains, problem.Terminals.Count);
        (double Turns, int Bits)[][] banks = [.. Banks(scenario, scenario.Reach, scenario.HighCount)];
        var finalists = new PriorityQueue<Candidate, double>();
        int networks = 0;
        void Choose(int chain, int firstBank)
        {
            if (chain == candidate.Chains)
            {
                networks++;
                ClimbFromEachStart(problem, ascent, candidate, finalists);
                return;
            }

            for (int bank = firstBank; bank < banks.Length; bank++)
            {
                foreach ((int i, (double turns, int bits)) in banks[bank].Index())
                {
                    candidate.Fix(candidate.Shifter(i, chain), turns, bits);
                }

                // Fully connected chains are interchangeable, so one order of their banks is enough.
                Choose(chain + 1, scenario.Precoder.Architecture == Architecture.FullyConnected ? bank : 0);
            }
        }

        Choose(0, 0);
        Design Finish(Candidate finalist)
        {
            ascent.Finish(finalist);
            return finalist.ToPrecoder(scenario).ToDesign(problem);
        }

        return (finalists.UnorderedItems.Select(item => Finish(item.Element)).MaxBy(design => design.Metrics.EnergyEfficiency)!, networks);
    }

    // W can undo a turn of a whole bank by one low-resolution step, so the first shifter stays within the first such step.
    private static IEnumerable<(double Turns, int Bits)[]> Banks(Scenario scenario, int shifters, int highCount) =>
        highCount < 0 || highCount > shifters ? []
        : shifters == 0 ? [[]]
        : from bits in new[] { scenario.Precoder.HighBits, scenario.Precoder.LowBits }
          from earlier in Banks(scenario, shifters - 1, bits == scenario.Precoder.HighBits ? highCount - 1 : highCount)
          from code in Enumerable.Range(0, 1 << (shifters == 1 ? bits - scenario.Precoder.LowBits : bits))
          select earlier.Append(((code + 0.5) / (1 << bits), bits)).ToArray();

    private static void ClimbFromEachStart(PrecodingProblem problem, JointAscent ascent, Candidate candidate, PriorityQueue<Candidate, double> finalists)
    {
        ComplexMatrix weights = candidate.Weights;
        for (int alone = weights.Columns == 1 ? 0 : -1; alone < weights.Columns; alone++)
        {
            weights.Clear();
            for (int k = 0; k < weights.Columns; k++)
            {
                for (int chain = 0; chain < candidate.Chains && (alone < 0 || alone == k); chain++)
                {
                    for (int i = 0; i < candidate.Reach; i++)
                    {
                        weights[chain, k] += Elementary.Rotor(-candidate.Turns[candidate.Shifter(i, chain)])
                            * problem.Channel[problem.Scenario.FirstAntenna(chain) + i, k];
                    }
                }
            }

            weights.Scale(Math.Sqrt(0.3 * problem.Amplifier.DriveLimit / Math.Max(weights.SquaredNorm(), 1e-200)));
            ascent.Climb(candidate, maxSteps: 40, tolerance: 1e-4);
            if (finalists.Count < Finalists)
            {
                finalists.Enqueue(candidate.Clone(), candidate.Score);
            }
            else if (candidate.Score > finalists.Peek().Score)
            {
                finalists.DequeueEnqueue(candidate.Clone(), candidate.Score);
            }
        }
    }
}
