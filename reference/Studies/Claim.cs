namespace LeoHybrid.Reference;

/// <summary>A statement of the paper's Section V, the figure that bears on it, and what the study measured.</summary>
internal sealed record Claim(string Figure, string Statement, bool Holds, string Measured)
{
    public string Verdict => Holds ? "holds" : "does not hold";

    /// <summary>Judges every claim of a study that has run, in the paper's order.</summary>
    public static Claim[] Of(Study study) =>
    [
        .. NetworkClaims.Ratio(study.Fully),
        .. NetworkClaims.Ratio(study.Partially),
        .. PowerClaims.Convergence(study),
        .. PowerClaims.Bound(study),
        .. PowerClaims.Linearity(study),
        .. NetworkClaims.Budget(study),
        .. NetworkClaims.FullyConnectedChains(study),
        .. NetworkClaims.PartiallyConnectedChains(study),
        .. PowerClaims.Transmitters(study),
    ];

    /// <summary>Names points of a curve's axis, joining neighbours: "at 0 to 8 and 30 dBW".</summary>
    public static string Where(Curve curve, int[] points, string unit)
    {
        IEnumerable<string> runs = points.Index()
            .GroupBy(point => point.Item - point.Index, point => NumberText.Format(curve.X[point.Item]))
            .Select(run => run.Count() == 1 ? run.First() : $"{run.First()} to {run.Last()}");
        return points.Length == 0 ? "nowhere" : $"at {string.Join(" and ", runs)} {unit}";
    }

    /// <summary>A mean to four digits.</summary>
    public static string Level(Curve curve, int point) => NumberText.Format(curve.Mean(point), 4);
}
