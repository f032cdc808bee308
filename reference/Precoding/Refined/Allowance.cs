namespace LeoHybrid.Reference;

/// <summary>How long a stage of the search may go on: between two numbers of rounds, for as long as its effort lasts.</summary>
internal readonly record struct Allowance(int FewestRounds, int MostRounds, double Effort)
{
    /// <summary>Counts the rounds, and reports the share of the allowance that they have used.</summary>
    public IEnumerable<int> Rounds(JointAscent ascent, SolveProgress progress)
    {
        long start = ascent.Effort;
        for (int round = 0; ; round++)
        {
            double used = Math.Max((double)round / MostRounds, Math.Min((ascent.Effort - start) / Effort, (double)round / FewestRounds));
            if (used >= 1)
            {
                yield break;
            }

            progress.Report(used);
            yield return round;
        }
    }
}
