using LeoHybrid.Reference;

namespace LeoHybrid.Tests.Reference;

public class StaticPowerTests
{
    private const double NineChainsAndTheRest = (9 * 0.338) + 0.005 + 0.2;

    [Theory]
    [InlineData("", 23.983)]
    [InlineData("precoder.architecture=partially-connected", 5.551)]
    [InlineData("precoder.architecture=digital", 48.877)]
    [InlineData("precoder.architecture=switched", (9 * 0.001) + NineChainsAndTheRest)]
    [InlineData("precoder.high_ratio=0", (1296 * 0.01) + NineChainsAndTheRest)]
    [InlineData("precoder.high_ratio=1", (1296 * 0.02) + NineChainsAndTheRest)]
    [InlineData("precoder.high_ratio=0.3; precoder.architecture=partially-connected", (45 * 0.02) + (99 * 0.01) + 0.144 + NineChainsAndTheRest)]
    public void EachTransmitterCountsItsOwnComponents(string settings, double watts) =>
        Assert.Equal(watts, StaticPower.Total(TestScenario.Of("paper", settings)), 1e-12);
}
