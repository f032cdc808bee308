namespace LeoHybrid.Reference;

/// <summary>Every design that the paper's Section V needs, around one scenario. The paper's figures give no axes, so the grids are ours.</summary>
internal sealed class Study
{
    public const int DefaultDraws = 20;

    private static readonly double[] BudgetsDbw = [.. Enumerable.Range(0, 16).Select(i => 2.0 * i)];
    private static readonly double[] ConvergenceBudgetsDbw = [12, 16, 20, 24];
    private static readonly double[] Ratios = [.. Enumerable.Range(0, 9).Select(i => i / 8.0)];

    private readonly Dictionary<Scenario, Trial> _trials = [];
    private readonly Scenario _fully;
    private readonly Scenario _partially;
    private readonly IReadOnlyList<double>[][] _ascents;
    private readonly IReadOnlyList<double>[][] _residuals;

    /// <summary>Plans the study, and refuses a scenario that one of its transmitters cannot be built for.</summary>
    public Study(Scenario scenario, int draws)
    {
        Scenario = scenario.Validate();
        DrawCount = draws;
        RequirePapersProblem(scenario);
        _fully = Wired(scenario, Architecture.FullyConnected);
        _partially = Wired(scenario, Architecture.PartiallyConnected);

        // Algorithm 2 is slow with many chains, so it runs only a little past the 2K at which the paper says that the rate stops growing.
        Fully = Hybrid("Fully connected", _fully, mostChains: 3 * scenario.Terminals.Count);
        Partially = Hybrid("Partially connected", _partially, mostChains: scenario.Antennas / 2);
        Digital = ByBudget("Fully digital", Wired(scenario, Architecture.Digital));
        Switched = ByBudget("Switching network", Wired(scenario, Architecture.Switched));
        LargeArray = Compare(_fully);
        ArraySettings smaller = scenario.Array with
        {
            ElementsX = TwoThirds(scenario.Array.ElementsX),
            ElementsY = TwoThirds(scenario.Array.ElementsY),
        };
        SmallArray = Compare(_fully with { Array = smaller });
        foreach (Trial trial in Fully.ByBudget.Twin.Trials.Concat(Partially.ByBudget.Twin.Trials))
        {
            trial.NeedsFading = true;
        }

        _ascents = [.. ConvergenceBudgetsDbw.Select(_ => new IReadOnlyList<double>[draws])];
        _residuals = [new IReadOnlyList<double>[draws], new IReadOnlyList<double>[draws]];

        static int TwoThirds(int elements) => ((2 * elements) + 2) / 3;
    }

    public Scenario Scenario { get; }

    public int DrawCount { get; }

    public int DesignCount => _trials.Count * DrawCount;

    public HybridSeries Fully { get; }

    public HybridSeries Partially { get; }

    public Series Digital { get; }

    public Series Switched { get; }

    public Linearity LargeArray { get; }

    public Linearity SmallArray { get; }

    /// <summary>Algorithm 1's EE after each iteration, for several budgets. A draw that has stopped keeps its last value.</summary>
    public Curve[] Convergence
    {
        get
        {
            int[] rounds = [.. Enumerable.Range(0, _ascents.SelectMany(draws => draws).Max(ascent => ascent.Count))];
            return
            [
                .. _ascents.Zip(ConvergenceBudgetsDbw, (draws, budget) => new Curve(
                    $"{budget} dBW",
                    [.. rounds.Select(round => (double)round)],
                    [.. rounds.Select(round => draws.Select(ee => ee[Math.Min(round, ee.Count - 1)] / Series.BitsPerMegabit).ToArray())])),
            ];
        }
    }

    /// <summary>The share of B that V·W misses, in percent, as Algorithms 2 and 3 fix the shifters.</summary>
    public Curve[] Residuals
    {
        get
        {
            int[] percents = [.. Enumerable.Range(0, 21).Select(i => 5 * i)];
            return
            [
                .. _residuals.Zip([Fully.Name, Partially.Name], (draws, name) => new Curve(
                    name,
                    [.. percents.Select(percent => (double)percent)],
                    [.. percents.Select(percent => draws.Select(residual => 100 * residual[(residual.Count - 1) * percent / 100]).ToArray())])),
            ];
        }
    }

    /// <summary>Refuses a scenario of which the paper claims nothing.</summary>
    public static void RequirePapersProblem(Scenario scenario)
    {
        if (scenario.Precoder is { AssumeLinear: true } or { HighRatio: 0 or 1 })
        {
            throw new InputException(scenario.Precoder.AssumeLinear
                ? "precoder.assume_linear must be false: the study makes the linear designs itself"
                : "precoder.high_ratio must lie between 0 and 1: the study compares it with both");
        }

        if (scenario.HasFloor || scenario.Precoder.Objective != Objective.Efficiency || !scenario.Array.IsUniform)
        {
            throw new InputException(
                $"the study judges the paper's claims, so it takes no {ScenarioKeys.MinRate}, no other {ScenarioKeys.Objective}, "
                + "and no array.failed or array.calibration");
        }
    }

    /// <summary>What a reader should know before trusting the verdicts.</summary>
    public IEnumerable<string> Caveats()
    {
        if (DrawCount < DefaultDraws)
        {
            yield return $"With only {Wording.Count(DrawCount, "draw")}, a verdict may turn on chance. The default is {DefaultDraws}.";
        }

        if (!Scenario.Terminals.Sites.IsEmpty)
        {
            yield return Draws.SameTerminals;
        }

        if (!Scenario.Amplifier.LimitOutput)
        {
            yield return "With amplifier.limit_output = false, as in the paper, the amplifiers may radiate more than they consume. "
                + "These figures show trends, not a link that could be built.";
        }
    }

    public void Run(int threads, IProgress<double>? progress, CancellationToken cancellation) =>
        Draws.Run([.. Enumerable.Range(0, DrawCount).SelectMany(draw => Jobs(draw, cancellation))], threads, job => job(), progress, cancellation);

    private static Scenario Wired(Scenario scenario, Architecture architecture) =>
        scenario with { Precoder = scenario.Precoder with { Architecture = architecture } };

    private static Scenario WithBudget(Scenario scenario, double dbw) =>
        scenario with { Power = scenario.Power with { Budget = Elementary.FromDecibels(dbw) } };

    private static Scenario WithRatio(Scenario scenario, double ratio) => scenario with { Precoder = scenario.Precoder with { HighRatio = ratio } };

    private static Networks EachNetwork(Scenario twin, Func<string, Scenario, Series> plan) => new(
        plan("Twin resolution", twin), plan("High resolution", WithRatio(twin, 1)), plan("Low resolution", WithRatio(twin, 0)));

    private IEnumerable<Action> Jobs(int draw, CancellationToken cancellation)
    {
        var progress = new SolveProgress(null, 0, 1, cancellation);
        return
        [
            .. _trials.Values.Select(trial => (Action)(() => trial.Solve(draw, cancellation))),
            .. ConvergenceBudgetsDbw.Select((budget, i) => (Action)(() =>
                _ascents[i][draw] = new DinkelbachAscent(Problem(WithBudget(_fully, budget)), progress).Efficiencies)),
            .. new[] { _fully, _partially }.Select((scenario, i) => (Action)(() =>
                _residuals[i][draw] = new PaperMethod(Problem(scenario), progress).Residuals)),
        ];

        PrecodingProblem Problem(Scenario scenario) => new(Draws.Of(scenario, draw));
    }

    private HybridSeries Hybrid(string name, Scenario scenario, int mostChains)
    {
        // Both architectures take the counts that divide the array, so that their figures line up.
        double[] chains =
        [
            .. Enumerable.Range(1, Math.Min(Limits.RfChains, Math.Max(mostChains, scenario.RfChains)))
                .Where(count => count >= scenario.Terminals.Count && scenario.Antennas % count == 0),
        ];
        return new HybridSeries(
            name,
            Plan(name, Ratios, ratio => WithRatio(scenario, ratio)),
            EachNetwork(scenario, ByBudget),
            EachNetwork(scenario, (network, s) => Plan(network, chains, count => s with { Precoder = s.Precoder with { RfChains = (int)count } })));
    }

    private Linearity Compare(Scenario scenario)
    {
        string array = $"{scenario.Array.ElementsX}×{scenario.Array.ElementsY}";
        return new Linearity(
            array,
            ByBudget($"{array}, distortion-aware", scenario),
            ByBudget($"{array}, assumed linear", scenario with { Precoder = scenario.Precoder with { AssumeLinear = true } }));
    }

    private Series ByBudget(string name, Scenario scenario) => Plan(name, BudgetsDbw, budget => WithBudget(scenario, budget));

    private Series Plan(string name, double[] x, Func<double, Scenario> at)
    {
        try
        {
            return new(name, x, [.. x.Select(at).Select(scenario =>
                _trials.TryGetValue(scenario, out Trial? shared) ? shared : _trials[scenario] = new Trial(scenario.Validate(), DrawCount))]);
        }
        catch (InputException e)
        {
            throw new InputException($"the study cannot build its curve '{name}': {e.Message}", e);
        }
    }
}
