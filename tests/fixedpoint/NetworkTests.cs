using FsCheck.Xunit;
using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;

namespace LeoHybrid.Tests.FixedPoint;

public class NetworkTests
{
    [Fact]
    public void MinusTenDegreesIs315OnTheTwoBitGrid()
    {
        AnalogWords words = PhaseQuantizer.Quantize(new BeamformerShape(1, 1, 1, 1, 0, 4, 2), [unchecked((ushort)(-10 * 65536 / 360))]);

        Assert.Equal(315, PhaseQuantizer.AngleOf(2, words.PhaseCodes[0]) * 360.0 / 65536);
    }

    [Fact]
    public void TheLowerAntennaWinsATieAndEachGroupFillsInAntennaOrder()
    {
        // Distances from the low grid: 100, 100, 0, 8192, 100.
        AnalogWords words = PhaseQuantizer.Quantize(new BeamformerShape(5, 1, 1, 5, 2, 4, 2), [0x2064, 0x5F9C, 0xA000, 0xC000, 0xE064]);

        Assert.Equal([3, 4, 0, 1, 2], words.SwitchSelects);
        Assert.Equal([12, 14, 0, 1, 2], words.PhaseCodes);
    }

    [Property(MaxTest = 300, Replay = "1,3", Arbitrary = [typeof(RandomBeamformer)])]
    public void TheQuantizerPicksTheNearestCodesAndAntennas(RandomBeamformer drawn)
    {
        BeamformerShape shape = drawn.Shape;
        var random = new SeededRandom(drawn.Symbols[0], "angles");
        ushort[] angles = [.. Enumerable.Range(0, shape.Slots).Select(_ => (ushort)((random.NextInt(32) << 11) + 1 + random.NextInt(2)))];
        static double Distance(int angle, int bits, int code) => Math.Abs(Math.IEEERemainder(angle - ((code + 0.5) * 65536 / (1 << bits)), 65536));
        static int Nearest(int angle, int bits) => Enumerable.Range(0, 1 << bits).MinBy(code => Distance(angle, bits, code));

        AnalogWords words = PhaseQuantizer.Quantize(shape, angles);

        foreach ((int chain, ushort[] bank) in angles.Chunk(shape.Reach).Index())
        {
            int[] ranked = [.. Enumerable.Range(0, shape.Reach).OrderBy(n => Distance(bank[n], shape.LowBits, Nearest(bank[n], shape.LowBits)))];
            int[] selects = [.. ranked.TakeLast(shape.HighCount).Order(), .. ranked.SkipLast(shape.HighCount).Order()];
            Assert.Equal(selects, words.SwitchSelects.Skip(chain * shape.Reach).Take(shape.Reach));
            Assert.Equal(selects.Select((n, slot) => Nearest(bank[n], shape.BitsOfSlot(slot))), words.PhaseCodes.Skip(chain * shape.Reach).Take(shape.Reach));
        }
    }

    [Theory]
    [InlineData(2, 16, Rounding.HalfEven)]
    [InlineData(4, 7, Rounding.Floor)]
    [InlineData(9, 24, Rounding.TowardZero)]
    [InlineData(12, 32, Rounding.HalfUp)]
    public void RotorsAreTheRoundedCosineAndSine(int bits, int width, Rounding rounding)
    {
        var format = new FixedFormat(width, width - 1, rounding: rounding);

        Assert.Equal(
            Enumerable.Range(0, 1 << bits).Select(code => double.SinCosPi((2.0 * code + 1) / (1 << bits))).Select(r => format.Pack(format.Quantize(r.CosPi), format.Quantize(r.SinPi))),
            RotorTable.Of(format, bits).ToArray());
    }

    // A double's cos(π/2) is 6e−17, which a ceiling would turn into 1.
    [Fact]
    public void OneBitRotorsAreExactlyImaginaryInEveryMode() => Assert.All(Enum.GetValues<Rounding>(), rounding =>
    {
        var format = new FixedFormat(16, 14, rounding: rounding);
        Assert.Equal([format.Pack(0, 16384), format.Pack(0, -16384)], RotorTable.Of(format, 1).ToArray());
    });

    // √2 = 1.6a09e667f3bcc908b2fb1366ea957d3e… in hex, so these are bits 65 to 96 of its fraction.
    [Fact]
    public void RotorsAreRightFarPastADoublesPrecision()
    {
        var format = new FixedFormat(32, 97, rounding: Rounding.Floor, overflow: Overflow.Wrap);

        Assert.Equal(0xb2fb1366b2fb1366, RotorTable.Of(format, 2)[0]);
    }
}
