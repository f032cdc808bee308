using LeoHybrid.FixedPoint;
using LeoHybrid.Hil;
using LeoHybrid.Reference;
using LeoHybrid.Vectors;

namespace LeoHybrid.Cli;

/// <summary>The report of one run: a single file that loads nothing and runs no script.</summary>
internal sealed class ReportPage(QuantizedDesign design)
{
    // The slow parts need the design alone, so another core draws them while the vectors are written and run.
    private readonly Task<(DesignAnalysis, Html, ErrorBudget)> _drawn = Task.Run(() =>
    {
        var analysis = new DesignAnalysis(design.Design);
        return (analysis, Sections(analysis), CheckSections.Errors(design));
    });

    public string Text(WrittenSet written, BoardReport board)
    {
        (DesignAnalysis analysis, Html sections, ErrorBudget errors) = _drawn.GetAwaiter().GetResult();
        Scenario scenario = analysis.Design.Scenario;
        (string verdict, string tone) = board.Outcome switch
        {
            BoardOutcome.Passed => ("Pass", "pass"),
            BoardOutcome.Mismatch => ("Fail", "fail"),
            BoardOutcome.BoardFault => ("Board fault", "fail"),
            _ => ("Not proved", "fail"),
        };
        string proof = board.Proof switch
        {
            BoardProof.Arithmetic => "the board's arithmetic is bit-exact",
            BoardProof.LinkAndProtocol => "link and protocol only",
            BoardProof.ReadBack => "read-back only",
            _ => board.Outcome == BoardOutcome.Mismatch ? "the board gave a wrong word" : "the run says nothing of the arithmetic",
        };
        return Html.Page($"LeoHybrid report: {verdict}", $"""
            <header><h1>LeoHybrid report</h1><p>{DesignSummary.Transmitter(scenario)}</p></header>
            <div class="verdict {tone}"><h2>{verdict}: {proof}</h2><p>{board.Summary}</p></div>
            <div class="figures">
            {Figures(analysis, written)}</div>
            {analysis.Warnings.Concat(SetWarnings.Of(written)).Select(Html.Warning)}
            {sections}
            <section><h2>Fixed-point error and saturation</h2>
            {CheckSections.Formats(errors, written)}</section>
            <div class="pair">
            <section><h2>Coverage</h2>
            {CheckSections.Coverage(written.Coverage)}</section>
            <section><h2>Board run</h2>
            {CheckSections.Board(board)}</section>
            </div>
            <section><details><summary>The scenario, with every setting</summary><pre>{scenario.ToString()}</pre></details>
            <p class="note">This page belongs to the design.json with SHA-256 <code>{written.Set.Manifest.Files[SetLayout.Design]}</code>.</p></section>
            """);
    }

    private static Html Sections(DesignAnalysis analysis) => Html.Of($"""
        <section><h2>Beams and rates</h2><div class="pair">
        {BeamFigure.Of(analysis)}{DesignSections.Terminals(analysis)}</div></section>
        <div class="pair">
        <section><h2>Where the power goes</h2>
        {DesignSections.Power(analysis)}</section>
        <section><h2>Amplifier operating points</h2>
        {DesignSections.Amplifier(analysis)}</section>
        </div>
        <section><h2>Phase shifters</h2>
        {ShifterFigure.Of(analysis.Design)}</section>
        """);

    private static IEnumerable<Html> Figures(DesignAnalysis analysis, WrittenSet written)
    {
        DesignMetrics metrics = analysis.Design.Metrics;
        VectorSet set = written.Set;
        return
        [
            Html.Figure(Units.Prefixed(metrics.EnergyEfficiency, "bit/J"), "energy efficiency"),
            Html.Figure(Units.Prefixed(metrics.Rates.Sum() * analysis.Design.Scenario.Link.Bandwidth, "bit/s"), "sum rate"),
            Html.Figure(Units.Watts(metrics.AmplifierPower + metrics.StaticPower), "consumed"),
            Html.Figure(SetSummary.Decibels(written.Cases[0].Sqnr[Signal.Output]), "signal to quantization noise"),
            Html.Figure($"{NumberText.Format(written.Coverage.Percent)}%", $"coverage by {Wording.Count(set.Cases.Count, "case")}"),
        ];
    }
}
