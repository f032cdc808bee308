using System.Globalization;
using System.Numerics;
using LeoHybrid.Reference;

namespace LeoHybrid.Tests.Reference;

public class ElementaryTests(ITestOutputHelper output)
{
    private static readonly BigInteger Ln10 = BigReal.Log(10 * BigReal.One);

    [Theory]
    [InlineData("log", 0.6)]
    [InlineData("log10", 0.6)]
    [InlineData("log-one-plus", 0.8)]
    [InlineData("exp", 0.7)]
    [InlineData("pow10", 0.7)]
    [InlineData("sin", 0.7)]
    [InlineData("cos", 0.7)]
    [InlineData("sin-turns", 0.7)]
    [InlineData("cos-turns", 0.7)]
    [InlineData("atan2", 0.6)]
    public void ErrorIsWithinTheStatedUlps(string function, double limit)
    {
        var random = new SeededRandom(1, function);
        double worst = 0;
        for (int i = 0; i < 2000; i++)
        {
            double unit = (2 * random.NextDouble()) - 1;
            double wide = i % 2 == 0 ? unit : Math.ScaleB(unit, random.NextInt(59) - 30);
            double positive = i % 2 == 0 ? 1 + (unit / 2) : Math.Abs(wide);
            (double actual, BigInteger exact) = function switch
            {
                "log" => (Elementary.Log(positive), BigReal.Log(BigReal.From(positive))),
                "log10" => (Elementary.Log10(positive), BigReal.Divide(BigReal.Log(BigReal.From(positive)), Ln10)),
                "log-one-plus" => (Elementary.LogOnePlus(Math.Abs(wide)), BigReal.Log(BigReal.One + BigReal.From(Math.Abs(wide)))),
                "exp" => (Elementary.Exp(100 * unit), BigReal.Exp(BigReal.From(100 * unit))),
                "pow10" => (Elementary.Pow10(40 * unit), BigReal.Exp(BigReal.Multiply(BigReal.From(40 * unit), Ln10))),
                "sin" => (Elementary.SinCos(wide).Sin, BigReal.Sin(BigReal.From(wide))),
                "cos" => (Elementary.SinCos(wide).Cos, BigReal.Cos(BigReal.From(wide))),
                "sin-turns" => (Elementary.SinCosTurns(wide).Sin, BigReal.Sin(Radians(wide))),
                "cos-turns" => (Elementary.SinCosTurns(wide).Cos, BigReal.Cos(Radians(wide))),
                _ => Angle(wide, random.NextGaussian()),
            };
            worst = Math.Max(worst, BigReal.Ulps(actual, exact));
        }

        output.WriteLine($"{function}: {worst:F3} ulp");
        Assert.InRange(worst, 0.4, limit);
    }

    [Fact]
    public void WholePowersAreExact()
    {
        for (int n = -22; n <= 22; n++)
        {
            double power = double.Parse($"1e{n}", CultureInfo.InvariantCulture);
            Assert.Equal(power, Elementary.Pow10(n));
            Assert.Equal(n, Elementary.Log10(power));
        }
    }

    [Fact]
    public void RotorsKeepTheSymmetriesOfTheCircle()
    {
        Assert.Equal(new Complex(0, 1), Elementary.Rotor(0.25));
        Assert.False(double.IsNegative(Elementary.Rotor(0.25).Real));
        Assert.Equal(new Complex(Math.Sqrt(0.5), Math.Sqrt(0.5)), Elementary.Rotor(0.125));
        for (int step = 0; step < 8192; step++)
        {
            Complex rotor = Elementary.Rotor(step / 8192.0);
            Assert.Equal(Complex.Conjugate(rotor), Elementary.Rotor(-step / 8192.0));
            Assert.Equal(rotor * Complex.ImaginaryOne, Elementary.Rotor((step / 8192.0) + 0.25));
        }
    }

    [Fact]
    public void RotorsInLanesAreWithinTheirStatedError()
    {
        var random = new SeededRandom(1, "rotors");
        for (int i = 0; i < 100_000; i++)
        {
            double turns = 8 * (random.NextDouble() - 0.5);
            ComplexLanes rotors = Elementary.Rotors(Lanes.All(turns));
            Assert.InRange((new Complex(rotors.Re[3], rotors.Im[3]) - Elementary.Rotor(turns)).Magnitude, 0, 1e-15);
        }
    }

    [Fact]
    public void EdgesOfEachDomainGiveTheLimit()
    {
        Assert.Equal(double.NegativeInfinity, Elementary.Log(0));
        Assert.Equal(double.PositiveInfinity, Elementary.Log10(double.PositiveInfinity));
        Assert.Equal(double.NaN, Elementary.Log(-1));
        Assert.Equal(0, Elementary.Exp(double.NegativeInfinity));
        Assert.Equal(double.PositiveInfinity, Elementary.Pow10(309));
        Assert.Equal(double.NaN, Elementary.Exp(double.NaN));
        Assert.Equal(double.NaN, Elementary.SinCos(double.PositiveInfinity).Cos);
        Assert.Equal(0, Elementary.Atan2(0, 0));
        Assert.Equal(Math.PI, Elementary.Atan2(0, -1));
        Assert.Equal(-Math.PI / 2, Elementary.Atan2(double.NegativeInfinity, 1));
    }

    private static BigInteger Radians(double turns) => BigReal.Multiply(2 * BigReal.Pi, BigReal.From(turns));

    private static (double Actual, BigInteger Exact) Angle(double y, double x) =>
        (Elementary.Atan2(y, x), BigReal.Atan(BigReal.Divide(BigReal.From(y), BigReal.From(x))) + (x < 0 ? Math.Sign(y) * BigReal.Pi : 0));
}
