using LeoHybrid.Reference;

namespace LeoHybrid.Tests.Reference;

public class SolverTests
{
    private static readonly Scenario Small = TestScenario.Of("ku-band").Shaped(4, 3, 3, 2);

    [Theory]
    [InlineData(5, 3, 3, 3, "")]
    [InlineData(1, 7, 7, 2, "")]
    [InlineData(7, 1, 1, 1, "")]
    [InlineData(1, 1, 1, 1, "")]
    [InlineData(2, 2, 4, 4, "")]
    [InlineData(4, 3, 6, 1, "")]
    [InlineData(5, 3, 3, 2, "precoder.high_ratio=0")]
    [InlineData(5, 3, 3, 2, "precoder.high_ratio=1")]
    [InlineData(5, 3, 3, 2, "precoder.high_bits=2; precoder.low_bits=1")]
    [InlineData(1, 2, 2, 2, "precoder.low_bits=1; precoder.high_ratio=0")]
    [InlineData(5, 3, 3, 2, "precoder.high_bits=12; precoder.low_bits=11")]
    [InlineData(5, 3, 3, 2, "amplifier.beta3=[0, 0]; amplifier.limit_output=false; power.budget=90 dBW")]
    [InlineData(5, 3, 3, 2, "amplifier.beta3=[-1, 4]; amplifier.limit_output=false; power.budget=90 dBW")]
    [InlineData(5, 3, 3, 2, "power.budget=-90 dBW")]
    [InlineData(5, 3, 3, 2, "power.budget=90 dBW; precoder.assume_linear=true; amplifier.limit_output=false")]
    [InlineData(5, 3, 3, 2, "link.terminal_gain=100 dBi")]
    [InlineData(5, 3, 3, 2, "link.terminal_gain=-100 dBi; link.range=1e9 km")]
    [InlineData(5, 3, 3, 3, "terminals.max_off_boresight=0 deg")]
    public void EveryTransmitterGivesASoundDesignOfAnOddShape(int elementsX, int elementsY, int chains, int terminals, string settings)
    {
        foreach (string architecture in ScenarioKeys.Architectures)
        {
            Scenario scenario = TestScenario.Of("ku-band", $"precoder.architecture={architecture}; {settings}").Shaped(elementsX, elementsY, chains, terminals);
            Design paper = DesignChecks.Sound(Solver.Solve(scenario.Using(SolverMethod.Paper), null, TestContext.Current.CancellationToken));
            Design refined = DesignChecks.Sound(Solver.Solve(scenario, null, TestContext.Current.CancellationToken));
            Assert.InRange(refined.Metrics.EnergyEfficiency, paper.Metrics.EnergyEfficiency, double.MaxValue);
        }
    }

    [Theory]
    [InlineData("22 dBW", "52 dBm", "158.489 W")]
    [InlineData("2 dBW", "32 dBm", "1.5849 W")]
    public void OneBudgetInThreeUnitsGivesOneDesign(string first, string second, string third)
    {
        Design[] designs = [.. new[] { first, second, third }.Select(budget => Solver.Solve(TestScenario.Of("ku-band", $"power.budget={budget}")))];
        Assert.All(designs, design =>
        {
            Assert.Equal(PlainModel.Analog(designs[0]), PlainModel.Analog(DesignChecks.Sound(design)));
            Assert.InRange(TestMatrix.Error(PlainModel.Precoder(designs[0]), PlainModel.Precoder(design)), 0, 1e-5);
        });
    }

    [Fact]
    public void AnyMixOfExtremeSettingsGivesAFiniteDesignWithinItsLimits()
    {
        string[][] extremes =
        [
            ["link.range=1 m", "link.range=1e9 km"],
            ["link.carrier=1 kHz", "link.carrier=1e4 GHz"],
            ["link.bandwidth=1 Hz; link.noise_temperature=0.001 K", "link.bandwidth=1000 GHz; link.noise_temperature=1e9 K"],
            ["link.satellite_gain=-100 dBi; link.terminal_gain=-100 dBi", "link.satellite_gain=120 dBi; link.terminal_gain=120 dBi"],
            ["terminals.max_off_boresight=0 deg", "terminals.max_off_boresight=0.001 deg", "terminals.max_off_boresight=90 deg"],
            ["precoder.assume_linear=true"],
            ["amplifier.beta1=[1e-6, 0]", "amplifier.beta1=[0, -1e6]"],
            ["amplifier.beta3=[0, 0]", "amplifier.beta3=[-1e18, 0]", "amplifier.beta3=[0, 1e18]", "amplifier.beta3=[-1e-300, 0]"],
            ["amplifier.max_output=1e-9 W", "amplifier.max_output=1e9 W"],
            ["amplifier.max_efficiency=1e-6", "amplifier.max_efficiency=1"],
            ["amplifier.limit_output=false"],
            ["power.budget=1e-9 W", "power.budget=1e9 W"],
            [
                "power.rf_chain=1e9 W",
                "power.high_shifter=0 W; power.low_shifter=0 W; power.switch=0 W; power.rf_chain=0 W; power.local_oscillator=0 W; power.baseband=0 W",
            ],
        ];
        var random = new SeededRandom(1, "extremes");
        for (int i = 0; i < 120; i++)
        {
            string settings = $"precoder.architecture={ScenarioKeys.Architectures[i % 4]}; "
                + string.Join("; ", extremes.Where(_ => random.NextInt(2) == 0).Select(choices => choices[random.NextInt(choices.Length)]));
            Scenario scenario = TestScenario.Of("ku-band", settings).Shaped(3, 2, 3, 2);
            Assert.All(Enum.GetValues<SolverMethod>(), method =>
            {
                var analysis = new DesignAnalysis(Solver.Solve(scenario.Using(method), null, TestContext.Current.CancellationToken));
                Assert.True(analysis.Design.Metrics.EnergyEfficiency > 0 && double.IsFinite(analysis.ErgodicEfficiency(draws: 10)), settings);
                Assert.True(analysis.AmplifierPower <= scenario.Power.Budget && analysis.InputPowers.Max() <= analysis.DriveLimit, settings);
            });
        }
    }

    [Theory]
    [InlineData("paper")]
    [InlineData("refined")]
    public void ADesignForLinearAmplifiersIsJudgedOnTheRealOnesAndLoses(string method)
    {
        Scenario aware = TestScenario.Of("paper", $"precoder.method={method}; power.budget=30 dBW").Shaped(6, 6, 4, 4);
        Design Solve(Scenario scenario) => DesignChecks.Sound(Solver.Solve(scenario));
        Assert.InRange(Solve(aware.With("precoder.assume_linear", "true")).Metrics.EnergyEfficiency / Solve(aware).Metrics.EnergyEfficiency, 0.1, 0.99);
    }

    [Theory]
    [InlineData("fully-connected")]
    [InlineData("partially-connected")]
    [InlineData("digital")]
    [InlineData("switched")]
    public void ProgressRisesToOneAndDoesNotChangeTheDesign(string architecture)
    {
        Scenario scenario = Small.With("precoder.architecture", architecture);
        var heard = new List<double>();
        Design design = Solver.Solve(scenario, new Listener(heard.Add), TestContext.Current.CancellationToken);
        Assert.Equal(heard.Order(), heard);
        Assert.Equal((0, 1), (heard[0], heard[^1]));
        Assert.InRange(heard.Distinct().Count(), 8, 1001);
        Assert.Equal(Solver.Solve(scenario, null, TestContext.Current.CancellationToken).Weights, design.Weights);
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.4)]
    [InlineData(0.8)]
    public void ACancelledSolveStopsBeforeItsNextReport(double when)
    {
        using var source = new CancellationTokenSource();
        var listener = new Listener(done =>
        {
            Assert.False(source.IsCancellationRequested);
            if (done >= when)
            {
                source.Cancel();
            }
        });
        Assert.Throws<OperationCanceledException>(() => Solver.Solve(Small, listener, source.Token));
    }

    [Fact]
    public void SettingsThatDoNotFitAreRefused() =>
        Assert.Throws<InputException>(() => Solver.Solve(Small.With("precoder.rf_chains", "1"), null, TestContext.Current.CancellationToken));

    [Fact]
    public void HotLoopsAllocateNothing()
    {
        var problem = new PrecodingProblem(TestScenario.Of("ku-band").Shaped(6, 5, 3, 3));
        var paper = new PaperMethod(problem);
        var fit = new AlternatingFit(paper.Ascent.Precoder, TestMatrix.Random(30, 3, new(1, "start")));
        var ascent = new JointAscent(problem, SignalPath.ThroughShifters(problem));
        var quantizer = new ProgressiveQuantizer(problem, ascent);
        Candidate start = Candidate.Of(paper.Result, problem.Scenario), candidate = start.Clone();
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            fit.Settle(0, 20, default);
            candidate.CopyFrom(start);
            ascent.Climb(candidate, 20, 0, exact: true);
            quantizer.Quantize(candidate);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first time also runs static constructors.
        Allocated();
        Assert.Equal(0, Allocated());
    }

    private sealed class Listener(Action<double> hear) : IProgress<double>
    {
        public void Report(double value) => hear(value);
    }
}
