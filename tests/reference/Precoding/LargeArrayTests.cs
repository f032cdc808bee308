using LeoHybrid.Reference;

namespace LeoHybrid.Tests.Reference;

/// <summary>The shortcuts that only large arrays take.</summary>
public class LargeArrayTests
{
    [Fact]
    public void LongProductsAreRightAndTheSameOnOneCore()
    {
        var random = new SeededRandom(1, "long");
        ComplexMatrix analog = TestMatrix.Random(9931, 19, random), weights = TestMatrix.Random(19, 11, random);
        (ComplexMatrix Product, ComplexMatrix Back) Multiply()
        {
            ComplexMatrix product = new(9931, 11), back = new(19, 11);
            MatrixProduct.Multiply(analog, weights, product);
            MatrixProduct.AdjointTimes(analog, product, back);
            return (product, back);
        }

        (ComplexMatrix Product, ComplexMatrix Back) shared = Multiply(), alone = default;
        Cores.Alone(() => alone = Multiply());

        Assert.Equal(alone.Product.ToPlain(), shared.Product.ToPlain());
        Assert.Equal(alone.Back.ToPlain(), shared.Back.ToPlain());
        var expected = analog.ToPlain().ConjugateTransposeThisAndMultiply(analog.ToPlain() * weights.ToPlain());
        Assert.InRange(TestMatrix.Error(expected, shared.Back.ToPlain()), 0, 1e-13);
    }

    [Fact]
    public void ASearchOnTwoCoresFindsTheDesignOfOne()
    {
        Scenario scenario = TestScenario.Of("ku-band").Shaped(24, 24, 16, 16);
        string Solve() => DesignWriter.Json(Solver.Solve(scenario, cancellationToken: TestContext.Current.CancellationToken));
        string alone = "";
        Cores.Alone(() => alone = Solve());

        Assert.Equal(alone, Solve());
    }

    [Theory]
    [InlineData(1e-3, true)]
    [InlineData(0.03, false)]
    public void ASearchLeavesOutOnlyDistortionThatIsNegligible(double level, bool isLeftOut)
    {
        var problem = new PrecodingProblem(TestScenario.Of("ku-band").Shaped(24, 24, 1, 1));
        ComplexMatrix precoder = problem.Channel.Clone();
        precoder.Scale(level / precoder[0, 0].Magnitude);
        EfficiencyModel model = problem.NewModel();
        model.Calibrate(precoder, mayEstimate: false);
        Assert.Equal(isLeftOut, model.Receptions[0].Distortion == 0);

        model.Evaluate(precoder);
        Assert.Equal(isLeftOut, model.Receptions[0].Distortion is > 0 and < 1e-4);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(40)]
    [InlineData(200)]
    public void ARankingIsAStableSortOfTheFiniteKeys(int picks)
    {
        var random = new SeededRandom(1, "keys");
        double[] keys = [.. Enumerable.Range(0, 150).Select(i => i % 7 == 0 ? double.PositiveInfinity : random.NextInt(20))];
        var ranking = new Ranking(keys.Length);
        keys.CopyTo(ranking.Keys, 0);
        IEnumerable<int> expected = Enumerable.Range(0, keys.Length).Where(i => double.IsFinite(keys[i])).OrderBy(i => keys[i]).Take(picks);
        Assert.Equal(expected, ranking.Least(picks).ToArray());
    }

    [Fact]
    public void ShiftersThatAreFixedInBatchesKeepTheirQuotas()
    {
        Scenario scenario = TestScenario.Of("ku-band", "precoder.method=paper; precoder.high_ratio=0.3").Shaped(64, 63, 17, 2);
        Design design = Solver.Solve(scenario, null, TestContext.Current.CancellationToken);
        Assert.All(Enumerable.Range(0, design.RfChains), chain => DesignChecks.BankMeetsItsQuota(design, chain));

        var problem = new PrecodingProblem(scenario);
        Assert.InRange(design.Metrics.EnergyEfficiency / new DinkelbachAscent(problem).Efficiencies[^1], 0.98, 1.001);
    }

    [Fact]
    public void FourLogarithmsAtOnceAgreeWithOneAtATime()
    {
        foreach (double x in Enumerable.Range(-3000, 6000).Select(i => Math.Pow(1.037, i)).Append(0))
        {
            Assert.Equal(Elementary.LogOnePlus(x), Elementary.LogOnePlus(Lanes.All(x))[1], 1e-15 * Elementary.LogOnePlus(x));
        }
    }
}
