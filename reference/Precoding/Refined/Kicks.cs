using System.Runtime.CompilerServices;

namespace LeoHybrid.Reference;

/// <summary>
/// Seeded jumps from one local optimum towards another. The optima differ in which terminals are served and in which chain serves
/// which, so those are what a kick changes.
/// </summary>
internal sealed class Kicks(PrecodingProblem problem, SeededRandom random)
{
    private const int MostRepointed = 5;

    private static readonly Kind[] WithShifters = [Kind.Repoint, Kind.Mute, Kind.Revive, Kind.Repoint, Kind.Restart];
    private static readonly Kind[] WithoutShifters = [Kind.Mute, Kind.Revive];

    private enum Kind
    {
        Mute,
        Revive,
        Repoint,
        Restart,
    }

    /// <summary>Applies one kind of kick, chosen at random, to a candidate whose phases are free.</summary>
    public void Apply(Candidate candidate)
    {
        double level = Math.Sqrt(candidate.Weights.SquaredNorm() / candidate.Chains);
        Kind[] kinds = candidate.Reach == 0 ? WithoutShifters : WithShifters;
        switch (kinds[random.NextInt(kinds.Length)])
        {
            case Kind.Mute:
                candidate.Weights.ColumnRange(AnyTerminal(), 1).Scale(0.02);
                break;
            case Kind.Revive:
                Randomize(candidate.Weights.ColumnRange(AnyTerminal(), 1), 0.5 * level);
                break;
            case Kind.Restart:
                Randomize(candidate.Weights, level / Math.Sqrt(problem.Terminals.Count));
                for (int chain = 0; chain < candidate.Chains; chain++)
                {
                    Scramble(candidate, chain);
                }

                break;
            case Kind.Repoint:
                for (int count = random.NextInt(Math.Min(MostRepointed, candidate.Chains)); count >= 0; count--)
                {
                    Point(candidate, random.NextInt(candidate.Chains), AnyTerminal(), level);
                }

                break;
        }
    }

    /// <summary>Frees a bank and gives it random phases.</summary>
    public void Scramble(Candidate candidate, int chain)
    {
        candidate.Free(chain);
        for (int i = 0; i < candidate.Reach; i++)
        {
            candidate.Turns[candidate.Shifter(i, chain)] = random.NextDouble();
        }
    }

    private int AnyTerminal() => random.NextInt(problem.Terminals.Count);

    // Gives a chain over to one terminal. A little noise keeps the climb from starting on a saddle.
    [MethodImpl(Lanes.Hot)]
    private void Point(Candidate candidate, int chain, int terminal, double level)
    {
        for (int i = 0; i < candidate.Reach; i++)
        {
            double radians = Elementary.Phase(problem.Channel[problem.Scenario.FirstAntenna(chain) + i, terminal]);
            candidate.Turns[candidate.Shifter(i, chain)] = (radians / Math.Tau) + (0.03 * random.NextGaussian());
        }

        ComplexMatrix row = candidate.Weights.RowRange(chain, 1);
        Randomize(row, 0.1 * level);
        row[0, terminal] += level;
    }

    private void Randomize(ComplexMatrix weights, double level)
    {
        for (int k = 0; k < weights.Columns; k++)
        {
            for (int row = 0; row < weights.Rows; row++)
            {
                weights[row, k] = level * random.NextComplexGaussian();
            }
        }
    }
}
