using LeoHybrid.Reference;

namespace LeoHybrid.Cli;

/// <summary>Writes a study: each figure as CSV and SVG, the claims as CSV, and one page with all of it.</summary>
internal static class StudyPage
{
    private const string PageFile = "index.html";
    private const string ClaimsFile = "claims.csv";
    private const string Style = """
        body { margin: 2rem auto; padding: 0 1rem; max-width: 72rem; font: 15px/1.5 system-ui, sans-serif; color: #1f2933; background: #fff; }
        section { border-top: 1px solid #e6e9ec; padding: 1rem 0; }
        figure { display: inline-block; margin: 0; width: min(100%, 35.5rem); text-align: center; font-size: 13px; }
        svg { width: 100%; height: auto; }
        .measured { display: block; color: #5f6b76; }
        .holds { color: #006b4e; }
        .fails { color: #b23c00; }
        """;

    private static readonly string[] ClaimColumns = ["figure", "claim", "verdict", "measured"];

    /// <summary>Refuses a folder in which the study would replace a file that no study wrote.</summary>
    public static void CheckFolder(string folder)
    {
        OutputKind.Study.CheckReplaceable(folder, [PageFile]);
        OutputKind.Table("a table of claims", ClaimColumns).CheckReplaceable(folder, [ClaimsFile]);
        OutputKind.Plot.CheckReplaceable(folder, StudyFigure.Names.Select(name => $"{name}.svg"));
        OutputKind.FigureTable.CheckReplaceable(folder, StudyFigure.Names.Select(name => $"{name}.csv"));
    }

    /// <summary>Returns the path of the page.</summary>
    public static string Write(string folder, Study study, Claim[] claims)
    {
        var sections = new List<Html>();
        foreach (StudyFigure figure in StudyFigure.Of(study))
        {
            Html plain = WriteFigure(folder, figure, study);
            Html relative = figure.Relative is null ? Html.Empty : WriteFigure(folder, figure.Relative, study);
            sections.Add($"<section>\n{plain}{relative}{claims.Where(claim => claim.Figure == figure.Name).Select(Paragraph)}</section>\n");
        }

        AtomicFile.WriteLines(
            Path.Combine(folder, ClaimsFile),
            claims.Select(claim => CsvText.Line(claim.Figure, claim.Statement, claim.Verdict, claim.Measured)).Prepend(CsvText.Line(ClaimColumns)));

        Html page = $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>LeoHybrid study</title>
            <style>
            {Html.Trusted(Style)}
            </style>
            </head>
            <body>
            <h1>{claims.Count(claim => claim.Holds)} of the paper's {claims.Length} claims hold</h1>
            <p>Section V of You et al., <cite>Massive MIMO Hybrid Precoding for LEO Satellite Communications With Twin-Resolution Phase
            Shifters and Nonlinear Power Amplifiers</cite> (arXiv 2206.04250). Designs: {Setup(study)}.</p>
            <p>One design beats another when its mean is higher by more than the 95% interval of their difference, draw by draw; ± gives
            that interval in percentage points. Such a claim holds only if the draws establish it over the whole of the plotted range.
            Near, level, tight and almost identical mean within {100 * Margin.Tolerance:0.#}%, and are judged on the mean alone, however wide its interval.
            {string.Join(' ', study.Caveats())}</p>
            {sections}</body>
            </html>

            """;
        string path = Path.Combine(folder, PageFile);
        AtomicFile.WriteText(path, page.ToString().ReplaceLineEndings("\n"));
        return path;
    }

    public static string Setup(Study study) =>
        $"{study.DesignCount} by the {ScenarioKeys.Methods[(int)study.Scenario.Precoder.Method]} method, over {Wording.Count(study.DrawCount, "draw")} "
        + $"of {Wording.Count(study.Scenario.Terminals.Count, "terminal")}, from the {study.Scenario.PresetName} preset";

    private static Html Paragraph(Claim claim) => $"""
        <p><b class="{(claim.Holds ? "holds" : "fails")}">{(claim.Holds ? "Holds" : "Does not hold")}.</b> {claim.Statement}
        <span class="measured">{claim.Measured}</span></p>

        """;

    // Returns its piece of the page.
    private static Html WriteFigure(string folder, StudyFigure figure, Study study)
    {
        string svg = Draw(figure, study.DrawCount).ToSvg(600, 420);
        AtomicFile.WriteText(Path.Combine(folder, $"{figure.Name}.svg"), svg);
        AtomicFile.WriteLines(Path.Combine(folder, $"{figure.Name}.csv"), figure.CsvLines());
        return $"<figure>\n{Html.Trusted(svg)}<figcaption><a href=\"{figure.Name}.csv\">{figure.Name}.csv</a></figcaption>\n</figure>\n";
    }

    private static Plot Draw(StudyFigure figure, int draws)
    {
        var plot = new Plot(figure.Title, figure.X.Label, figure.Y.Label, Plot.MeansNote(draws)) { Floor = figure.Y.Least };
        plot.X.MinimumMajorStep = figure.Curves[0].X.All(double.IsInteger) ? 1 : 0;
        foreach ((int i, Curve curve) in figure.Curves.Index())
        {
            plot.Means(
                curve.Name,
                [.. curve.Points.Select(point => (curve.X[point], Estimate.Of(curve.Samples[point])))],
                colour: figure.Paired ? i / 2 : i,
                dashed: figure.Paired && i % 2 == 1);
        }

        return plot;
    }
}
