using System.CommandLine;
using System.Text.Json.Nodes;
using LeoHybrid.Reference;

namespace LeoHybrid.Cli;

internal sealed class StudyCommand : Subcommand
{
    private const int MostDraws = 1000;

    private readonly ScenarioInput _scenario;
    private readonly Option<string> _out = new("--out") { Description = "The folder for the page, figures and tables.", HelpName = "DIR", Required = true };
    private readonly CountOption _draws = new("--draws", "N", $"Seeded draws at each point. The default is {Study.DefaultDraws}.", MostDraws, Study.DefaultDraws);
    private readonly CountOption _threads = CountOption.Threads();

    public StudyCommand()
        : base("study", "Repeat the paper's evaluation, and judge each of its claims.", "leohybrid study --out study")
    {
        _scenario = new ScenarioInput(this, optional: true, defaultPreset: "paper");
        Add(_out);
        Add(_draws);
        Add(_threads);
    }

    public override ExitCode Run(Invocation invocation)
    {
        Scenario scenario = _scenario.Read(invocation);

        // This comes first, since a floor would otherwise be refused for not suiting the method that is set here.
        Study.RequirePapersProblem(scenario);
        if (!scenario.Overrides.Any(setting => setting.LocalKey == ScenarioKeys.Method))
        {
            scenario = scenario.With(ScenarioKeys.Method, "paper");
        }

        var study = new Study(scenario, _draws.Read(invocation));
        int threads = _threads.Read(invocation);
        string folder = invocation.Arguments.GetRequiredValue(_out);
        StudyPage.CheckFolder(folder);
        Directory.CreateDirectory(folder);
        using (ProgressBar progress = invocation.Progress("Studying"))
        {
            study.Run(threads, progress, invocation.Cancellation);
        }

        Claim[] claims = Claim.Of(study);
        string page = StudyPage.Write(folder, study, claims);
        foreach (Claim claim in claims)
        {
            invocation.Field(claim.Verdict, claim.Statement);
            invocation.Field("", claim.Measured);
        }

        invocation.Line();
        invocation.Field("Claims", $"{claims.Count(claim => claim.Holds)} of {claims.Length} hold");
        invocation.Field("Designs", StudyPage.Setup(study));
        invocation.Field("Page", page);
        foreach (string caveat in study.Caveats())
        {
            invocation.Warn(caveat);
        }

        invocation.Json["draws"] = study.DrawCount;
        invocation.Json["designs"] = study.DesignCount;
        invocation.Json["page_file"] = page;
        invocation.Json["claims"] = new JsonArray([.. claims.Select(claim => new JsonObject
        {
            ["figure"] = claim.Figure,
            ["claim"] = claim.Statement,
            ["holds"] = claim.Holds,
            ["measured"] = claim.Measured,
        })]);
        return ExitCode.Passed;
    }
}
