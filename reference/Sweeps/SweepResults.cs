namespace LeoHybrid.Reference;

/// <summary>The rows of a finished sweep or shard, by point and then by draw, of which <paramref name="Solved"/> are from this run.</summary>
internal sealed record SweepResults(SweepPlan Plan, SweepRow[] Rows, int Solved)
{
    public const string ResultsFile = "results.csv";
    public const string SummaryFile = "summary.csv";

    public bool IsWhole => Plan.Shard == Shard.Whole;

    /// <summary>The mean of a metric at a point of a whole sweep.</summary>
    public Estimate Mean(int point, int metric) =>
        Estimate.Of([.. Rows.Skip(point * Plan.DrawCount).Take(Plan.DrawCount).Select(row => row.Metrics[metric])]);

    /// <summary>The varied keys of a whole sweep whose values all give the same rows.</summary>
    public IEnumerable<string> IdleKeys()
    {
        int stride = Rows.Length;
        foreach (SweepAxis axis in Plan.Axes)
        {
            int block = stride, step = stride /= axis.Values.Length;
            if (step < block && Enumerable.Range(0, Rows.Length).All(i => i % block < step || Rows[i].Metrics.SequenceEqual(Rows[i - step].Metrics)))
            {
                yield return axis.Key;
            }
        }
    }

    /// <summary>Writes the rows and, unless this is a shard, whose means would mislead, their summary.</summary>
    public void Write(string folder)
    {
        IEnumerable<string> keys = Plan.Axes.Select(axis => axis.Key);
        AtomicFile.WriteLines(
            Path.Combine(folder, ResultsFile),
            Rows.Select(row => CsvText.Line([row.Draw, .. Plan.Values(row.Point), .. row.Metrics, Draws.Seed(Plan.First.Seed, row.Draw)]))
                .Prepend(CsvText.Line(["draw", .. keys, .. SweepRow.Columns, "seed"])));
        if (IsWhole)
        {
            AtomicFile.WriteLines(
                Path.Combine(folder, SummaryFile),
                Enumerable.Range(0, Plan.PointCount)
                    .Select(point => CsvText.Line([.. Plan.Values(point), Plan.DrawCount, .. Estimates(point)]))
                    .Prepend(CsvText.Line([.. keys, "draws", .. SweepRow.Columns.SelectMany(name => new[] { $"mean_{name}", $"ci95_{name}" })])));
        }
    }

    private IEnumerable<double?> Estimates(int point) =>
        SweepRow.Columns.Select((_, metric) => Mean(point, metric)).SelectMany(mean => new[] { mean.Mean, mean.HalfWidth });
}
