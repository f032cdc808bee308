namespace LeoHybrid.Reference;

/// <summary>Designs a precoder for energy efficiency.</summary>
public static class Solver
{
    /// <summary>
    /// Solves a scenario on the calling thread. The design meets the budget, the drive limit and each bank's quota of shifters, and is
    /// the same to the last bit on every machine.
    /// </summary>
    /// <param name="scenario">What to design.</param>
    /// <param name="progress">Hears the share of the work that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the solve.</param>
    /// <exception cref="InputException">The scenario's settings do not fit together.</exception>
    /// <exception cref="OperationCanceledException">The solve was cancelled.</exception>
    public static Design Solve(Scenario scenario, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        var whole = new SolveProgress(progress, 0, 1, cancellationToken);
        var problem = new PrecodingProblem(scenario.Validate());
        HybridPrecoder precoder = scenario.Precoder.Method == SolverMethod.Paper
            ? new PaperMethod(problem.AsAssumed(), whole).Result
            : RefinedMethod.Solve(problem, whole);
        Design design = precoder.ToDesign(problem);
        whole.Report(1);
        return design;
    }
}
