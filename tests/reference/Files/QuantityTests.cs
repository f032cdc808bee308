using LeoHybrid.Reference;

namespace LeoHybrid.Tests.Reference.Files;

public class QuantityTests
{
    [Theory]
    [InlineData("338 mW", 0.338)]
    [InlineData("3.38e2mW", 0.338)]
    [InlineData("0,338 W", 0.338)]
    [InlineData("1,050.5 W", 1050.5)]
    [InlineData("1.050,5 W", 1050.5)]
    [InlineData("1\u00A0050\u00A0W", 1050)]
    [InlineData("5 µW", 5e-6)]
    [InlineData("2. kw", 2000)]
    [InlineData("−30 dBW", 0.001)]
    [InlineData("30 DBM", 1)]
    public void PowersAreReadExactly(string text, double watts) => Assert.Equal(watts, Parse(Quantity.Power, text));

    [Fact]
    public void UnitsOfOneQuantityAgree()
    {
        Assert.Equal(Parse(Quantity.Power, "22 dBW"), Parse(Quantity.Power, "52 dBm"));
        Assert.Equal(158.48931924611135, Parse(Quantity.Power, "22 dBW"), 1e-12);
        Assert.Equal(11.45e9, Parse(Quantity.Frequency, "11450 MHz"));
        Assert.Equal(Math.PI / 2, Parse(Quantity.Angle, "90°"));
        Assert.Equal(0.005, Parse(Quantity.Time, "5000 us"));
        Assert.Equal(1000, Parse(Quantity.Gain, "30 dBi"));
    }

    [Theory]
    [InlineData("22", "has no unit")]
    [InlineData("W", "has no number")]
    [InlineData("nan W", "has no number")]
    [InlineData("22 dB", "wrong unit")]
    [InlineData("22 km", "wrong unit")]
    [InlineData("5 MW", "m is milli and M is mega")]
    [InlineData("1,000 W", "could be 1 or 1000")]
    [InlineData("1.2.3 W", "not a finite number")]
    [InlineData("1 2 W", "not a finite number")]
    [InlineData("1e999 W", "not a finite number")]
    [InlineData("9999 dBW", "too large")]
    public void DoubtfulPowersAreRefused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Parse(Quantity.Power, text)).Message);

    [Fact]
    public void MillihertzIsNotMegahertz() => Assert.Throws<InputException>(() => Parse(Quantity.Frequency, "10 mHz"));

    [Fact]
    public void EveryValueIsWrittenSoThatItReadsBackExactly()
    {
        var random = new SeededRandom(1, "quantities");
        foreach (Quantity kind in new[] { Quantity.Power, Quantity.Frequency, Quantity.Length, Quantity.Angle, Quantity.Gain, Quantity.Ratio })
        {
            for (int i = 0; i < 200; i++)
            {
                double value = i == 0 ? 0 : Elementary.Pow10(6 * random.NextGaussian());
                Assert.Equal(value, Parse(kind, kind.Format(value)));
            }
        }

        Assert.Equal("22 dBW", Quantity.Power.Format(Parse(Quantity.Power, "52 dBm")));
    }

    private static double Parse(Quantity kind, string text) => kind.Parse(text, cause => new InputException(cause));
}
