using LeoHybrid.Reference;

namespace LeoHybrid.Tests.Reference.Studies;

public class ClaimTests
{
    [Fact]
    public void ALeadIsJudgedDrawByDraw()
    {
        var rival = new Curve("rival", [0, 1, 2, 3], [[10, 20, 30], [10, 20, 30], [10, 20, 30], [10, 20, 30]]);
        var curve = new Curve("curve", [0, 1, 2, 3], [[11, 21, 31], [19, 14, 36], [10, 20, 30], [8, 18, 28]]);

        Assert.Equal([0], curve.Leads(rival));
        Assert.Equal([3], rival.Leads(curve));
        Assert.Equal("+5.0% ± 0.0", $"{curve.Over(rival, 0)}");
        Assert.Equal([5, 15, 0, -10], curve.Points.Select(curve.PercentOver(rival).Mean));
        Assert.Equal([false, false, true, false], curve.Points.Select(point => curve.Over(rival, point).IsSmall));
        Assert.Equal("at 0 to 1 and 3 dBW", Claim.Where(curve, [0, 1, 3], "dBW"));
    }

    [Theory]
    [InlineData(new double[] { 1, 5, 9, 9.1, 9 }, 2)]
    [InlineData(new double[] { 1, 5, 10, 9, 9 }, 3)]
    [InlineData(new double[] { 1, 5, 5, 7, 9 }, 4)]
    public void ACurveSaturatesWhereItStopsChanging(double[] means, int point) =>
        Assert.Equal(point, new Curve("", [0, 1, 2, 3, 4], [.. means.Select(mean => new[] { mean })]).Saturation);

    [Theory]
    [InlineData(new double[] { 1, 2, 3, 2, 1.5 }, new double[] { 1, 2, 3, 4, 5 }, true, true)]
    [InlineData(new double[] { 1, 2, 3, 4, 5 }, new double[] { 1, 2, 3, 4, 5 }, true, false)]
    [InlineData(new double[] { 3, 2, 1, 2, 2 }, new double[] { 1, 3, 2, 4, 5 }, false, false)]
    public void AVerdictFollowsTheNumbers(double[] efficiencies, double[] rates, bool rateRises, bool peaksBetween)
    {
        var series = new Series("", [0, 0.25, 0.5, 0.75, 1], [.. efficiencies.Select((efficiency, i) =>
        {
            var trial = new Trial(Scenario.Preset("paper"), draws: 1);
            trial.Outcomes[0] = new TrialOutcome(efficiency, efficiency, rates[i], StaticPower: 10 + i);
            return trial;
        })]);
        var networks = new Networks(series, series, series);

        Assert.Equal([rateRises, peaksBetween], NetworkClaims.Ratio(new HybridSeries("", series, networks, networks)).Select(claim => claim.Holds));
    }
}
