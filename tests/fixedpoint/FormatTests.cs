using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;

namespace LeoHybrid.Tests.FixedPoint;

public class FormatTests
{
    private static readonly Gen<FixedFormat> Formats =
        from width in Gen.Choose(2, 32)
        from fraction in Gen.OneOf(Gen.Choose(-8, 40), Gen.Choose(-256, 256))
        from signed in Gen.Elements(true, false)
        from rounding in Gen.Elements(Enum.GetValues<Rounding>())
        from overflow in Gen.Elements(Enum.GetValues<Overflow>())
        select new FixedFormat(width, fraction, signed, rounding, overflow);

    private static readonly Gen<long> Longs =
        from high in Gen.Choose(int.MinValue, int.MaxValue)
        from low in Gen.Choose(int.MinValue, int.MaxValue)
        from unused in Gen.Choose(0, 63)
        from zeros in Gen.Choose(0, 40)
        select (((long)high << 32) | (uint)low) >> unused >> zeros << zeros;

    [Theory]
    [InlineData(Rounding.Floor, -1, -2, -4, 0, 2)]
    [InlineData(Rounding.Ceiling, 0, -1, -3, 1, 3)]
    [InlineData(Rounding.TowardZero, 0, -1, -3, 0, 2)]
    [InlineData(Rounding.HalfUp, 0, -1, -3, 1, 3)]
    [InlineData(Rounding.HalfDown, -1, -2, -3, 0, 2)]
    [InlineData(Rounding.HalfAway, -1, -2, -3, 1, 3)]
    [InlineData(Rounding.HalfTowardZero, 0, -1, -3, 0, 2)]
    [InlineData(Rounding.HalfEven, 0, -2, -3, 0, 2)]
    [InlineData(Rounding.HalfOdd, -1, -1, -3, 1, 3)]
    public void EachModeRoundsByItsDefinition(Rounding rounding, params int[] expected)
    {
        double[] values = [-0.5, -1.5, -3.25, 0.5, 2.5];
        Assert.Equal(expected, values.Select(value => (int)new FixedFormat(8, 0, rounding: rounding).Quantize(value)));
    }

    [Fact]
    public void RoundingComesBeforeSaturation() => Assert.Equal(7, new FixedFormat(3, 1, isSigned: false, Rounding.HalfUp).Quantize(7.75));

    [Fact]
    public void RoundingCanCarryIntoAWrap() => Assert.Equal(-4, new FixedFormat(3, 0, overflow: Overflow.Wrap).Quantize(3.5));

    [Fact]
    public void TheDoubleJustUnderAHalfRoundsDown() => Assert.Equal(0, new FixedFormat(8, 0, rounding: Rounding.HalfUp).Quantize(0.49999999999999994));

    [Fact]
    public void SymmetricSaturationNeverGivesTheMostNegativeWord() =>
        Assert.Equal(-127, new FixedFormat(8, 0, overflow: Overflow.SaturateSymmetric).Quantize(-128));

    [Fact]
    public void AFormatStatesItsWidthAndFraction() => Assert.Equal("signed, width 16, fraction 15, half-even, saturate", new FixedFormat(16, 15).ToString());

    [Fact]
    public void SmallFormatsAreRightOnEveryValue()
    {
        IEnumerable<FixedFormat> formats =
            from width in Enumerable.Range(2, 3)
            from signed in Enumerable.Range(0, 2)
            from rounding in Enum.GetValues<Rounding>()
            from overflow in Enum.GetValues<Overflow>()
            select new FixedFormat(width, 0, signed == 1, rounding, overflow);
        foreach (FixedFormat format in formats)
        {
            for (int shift = -2; shift <= 3; shift++)
            {
                for (long exact = -160; exact <= 160; exact++)
                {
                    long expected = new Exact(exact, shift).Quantize(format, out bool overflowed);
                    long actual = RoundAndOverflow.Apply(exact, shift, format, out WordEvent outcome);
                    Assert.Equal((format, exact, shift, expected, overflowed), (format, exact, shift, actual, outcome >= WordEvent.OverflowHigh));
                }
            }
        }
    }

    [Property(MaxTest = 5000, Replay = "1,3")]
    public Property WideIntegersMatchTheDefinition() => Prop.ForAll(
        Formats.ToArbitrary(),
        Longs.Two().ToArbitrary(),
        Gen.OneOf(Gen.Choose(-40, 130), Gen.Choose(-768, 768)).ToArbitrary(),
        (format, factors, shift) =>
        {
            Int128 exact = (Int128)(factors.Item1 >> 2) * (factors.Item2 >> 2);
            long expected = new Exact(exact, format.Fraction + shift).Quantize(format);
            return RoundAndOverflow.Apply(exact, shift, format, out _) == expected && RoundAndOverflow.Apply((BigInteger)exact, shift, format, out _) == expected;
        });

    [Property(MaxTest = 5000, Replay = "1,3")]
    public Property DoublesAreQuantizedFromTheirExactValue() => Prop.ForAll(
        Formats.ToArbitrary(),
        Longs.ToArbitrary(),
        Gen.OneOf(Gen.Choose(-70, 10), Gen.Choose(-1400, 600)).ToArbitrary(),
        (format, mantissa, exponent) =>
        {
            double value = Math.ScaleB(mantissa, exponent - format.Fraction);
            return format.Quantize(value) == Exact.Of(value).Quantize(format);
        });

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    public void ANonFiniteValueHasNoWord(double value) => Assert.Throws<ArgumentOutOfRangeException>(() => new FixedFormat(8, 0).Quantize(value));

    [Fact]
    public void AComplexWordHasTheRealPartOnTop()
    {
        var format = new FixedFormat(18, 0);

        Assert.Equal(0xFFFFC0002UL, format.Pack(-1, 2));
        Assert.Equal((-1, 2), format.Unpack(0xFFFFC0002));
    }

    [Fact]
    public void ScenariosSpellModesAndLimitsAsTheModelDoes()
    {
        Assert.Equal(FormatSettings.Roundings, Enum.GetValues<Rounding>().Select(mode => mode.Name()));
        Assert.Equal(FormatSettings.Overflows, Enum.GetValues<Overflow>().Select(mode => mode.Name()));
        Assert.Equal(FixedPointSettings.Names, Signals.All.Select(signal => signal.Name()));
        Assert.Equal(
            (FormatSettings.MinWidth, FormatSettings.MaxWidth, FormatSettings.MaxFraction, Limits.ShifterBits),
            (FixedFormat.MinWidth, FixedFormat.MaxWidth, FixedFormat.MaxFraction, BeamformerShape.MaxPhaseBits));
    }
}
