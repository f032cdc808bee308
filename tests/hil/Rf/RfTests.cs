using System.Globalization;
using System.Numerics;
using LeoHybrid.Hil;
using LeoHybrid.Reference;

namespace LeoHybrid.Tests.Hil.Boards;

public class RfTests
{
    /// <summary>LEOHYBRID_ARRAYS=1000 runs the whole campaign, whose figures docs/lab.md gives.</summary>
    private static int Arrays(int usually) =>
        Environment.GetEnvironmentVariable("LEOHYBRID_ARRAYS") is { } count
            ? int.Parse(count, CultureInfo.InvariantCulture)
            : usually;

    [Theory]
    [InlineData(16, 100)]
    [InlineData(144, 5)]
    public void GoodArraysAreCalibratedWellAndPass(int antennas, int usually)
    {
        List<(double Db, double Degrees, double LossDb)> results = [];
        for (int seed = 0; seed < Arrays(usually); seed++)
        {
            using var array = new SeededArray(antennas, seed);
            BoardReport calibration = array.Calibrate();
            BoardReport check = array.Check();

            Assert.Empty(calibration.Warnings);
            Assert.True(check.Proof == BoardProof.Rf, $"seed {seed}: {check.Summary}");
            (double db, double degrees) = SeededArray.Errors(calibration.ElementGains, array.Gains);
            results.Add((db, degrees, LossOfLiveBeam(array)));
        }

        (double Db, double Degrees, double LossDb) worst =
            (results.Max(r => r.Db), results.Max(r => r.Degrees), results.Max(r => r.LossDb));
        TestContext.Current.SendDiagnosticMessage($"The worst of {results.Count} arrays of {antennas}: {worst}");
        Assert.True(worst is { Db: < 0.2, Degrees: < 2, LossDb: < 0.2 }, $"{worst}");
    }

    [Theory]
    [InlineData(16, 20)]
    [InlineData(144, 2)]
    public void EachFaultFailsAndIsNamedWithNoOtherElement(int antennas, int usually)
    {
        for (int seed = 0; seed < Arrays(usually * 10) / 10; seed++)
        {
            using var array = new SeededArray(antennas, seed);
            int broken = seed * 7 % antennas;
            array.Calibrate();
            void AssertFails(string expected)
            {
                BoardReport report = array.Check();
                Assert.False(report.Passed);
                Assert.Matches($"^{expected}$", report.Summary);
            }

            array.Acting = (n, code) => n == broken ? code | 32 : code;
            AssertFails($"The top bit of the phase code is stuck: antenna {broken}.");
            array.Acting = (n, code) => n == broken ? code & ~16 : code;
            AssertFails($"Bit 4 of the phase code is stuck: antenna {broken}.");
            array.Acting = (n, code) => n == broken ? 63 - code : code;
            AssertFails($@"Turning the wrong way: antenna {broken}. If it is wired so, write reversed = \[{broken}\] in \[array\].");
            array.Acting = (_, code) => code;
            array.Latches = _ => false;
            AssertFails("The readings do not follow the beams.*");
            array.Latches = _ => true;
            array.Gains[broken] *= Complex.FromPolarCoordinates(1, 0.4);
            AssertFails($@"Further than 2 dB and 15° from the prediction: antenna {broken}. Antenna {broken} is off by \S+ dB and \+2\d.\d°.");
            array.Gains[broken] = 0;
            AssertFails($"Dead, or deaf to its codes: antenna {broken}.");
        }
    }

    [Fact]
    public void ABitThatIsStuckInEveryShifterFails()
    {
        using var array = new SeededArray(16, seed: 9);
        array.Calibrate();
        foreach (int bit in new[] { 8, 16, 32 })
        {
            array.Acting = (_, code) => code | bit;

            Assert.False(array.Check().Passed);
        }
    }

    [Fact]
    public void TheDesignsBeamAloneNotLatchingFails()
    {
        using var array = new SeededArray(16, seed: 1);
        int codedBeams = array.Calibrate().Rf!.Survey.Readings.Beams.Count;
        array.Latches = commit => commit != 1 + codedBeams;

        Assert.Contains($"for 1 of {codedBeams + 1} beams, the design's among them", array.Check().Summary);
    }

    [Fact]
    public void ACalibrationNamesBrokenElementsMeasuresTheRestAndNeverExcusesADeadOne()
    {
        using var array = new SeededArray(16, seed: 2) { Acting = (n, code) => n is 5 or 9 ? (64 - code) % 64 : code };
        array.Gains[0] = 0;

        BoardReport report = array.Calibrate();

        Assert.Equal([0], report.Rf!.Survey.Dead);
        Assert.Contains(report.Warnings, warning => warning.Contains("reversed = [5, 9]"));
        Assert.True(SeededArray.Errors(report.ElementGains.Skip(1), array.Gains.Skip(1)) is { Db: < 0.1, Degrees: < 1 });
        Assert.Equal("Dead, or deaf to its codes: antenna 0.", array.Check("reversed = [5, 9]").Summary);
    }

    [Fact]
    public void AWrongDirectionIsFoundForTheWholeArray()
    {
        using var array = new SeededArray(16, seed: 3);

        Assert.StartsWith("Every shifter turns the wrong way", Assert.Single(array.Calibrate("direction = 'falling'").Warnings));
    }

    [Fact]
    public void NoiseAndDriftAreMeasuredAndTheDriftCostsNothing()
    {
        using var array = new SeededArray(16, seed: 4) { SnrDb = 40, DriftPerReading = new Complex(0.0005, 0.005) };

        BoardReport report = array.Calibrate(options: new RunOptions { Readings = 200 });

        // There are 202 beams, and 17 are read twice.
        ArraySurvey survey = report.Rf!.Survey;
        Assert.Equal(218 * 0.0005 * 8.686, survey.DriftDb, 0.05);
        Assert.Equal(double.RadiansToDegrees(218 * 0.005), survey.DriftDeg, 1.0);
        Assert.InRange(survey.SnrDb, 32, 42);
        Assert.True(SeededArray.Errors(report.ElementGains, array.Gains) is { Db: < 0.03, Degrees: < 0.2 });
    }

    [Fact]
    public void TheStatedNoiseAndUncertaintyAreTheRealOnes()
    {
        using var array = new SeededArray(144, seed: 5) { SnrDb = 10 };

        BoardReport report = array.Calibrate();

        (double db, double degrees) = SeededArray.Errors(report.ElementGains, array.Gains);
        Assert.Equal(10, report.Rf!.Survey.SnrDb, 3.0);
        Assert.Equal(10, report.Rf.Survey.FitDb, 0.7);
        Assert.InRange(db / report.Rf.Survey.UncertaintyDb, 0.8, 1.25);
        Assert.InRange(degrees / report.Rf.Survey.UncertaintyDeg, 0.8, 1.25);
    }

    [Fact]
    public void ANoisyMeterIsAFaultAndNotAWrongBoardUntilItIsReadMore()
    {
        using var array = new SeededArray(16, seed: 6);
        array.Calibrate();
        array.SnrDb = 2;

        Assert.Contains("The meter is too noisy", Assert.Throws<BoardException>(() => array.Check()).Message);
        Board patient = array.Open("calibration = 'elements.csv'", new RunOptions { Readings = 2000 });
        Assert.True(patient.Run(array.Set, cancellationToken: TestContext.Current.CancellationToken).Passed);
    }

    [Fact]
    public void EachCodesErrorIsFittedAndItsTableLeavesOnlyNoise()
    {
        using var array = new SeededArray(16, seed: 7);
        var random = new Random(7);
        for (int code = 0; code < 64; code++)
        {
            array.States[code] *= Complex.Exp(new Complex(0.1 * (random.NextDouble() - 0.5), 0.2 * (random.NextDouble() - 0.5)));
        }

        ArraySurvey plain = array.Calibrate().Rf!.Survey;
        Assert.True(array.Check().Passed);
        BoardReport fitted = array.Calibrate(options: new RunOptions { FitsCodes = true });

        Assert.InRange(plain.FitDb, 8, 16);
        Assert.True(SeededArray.Errors(fitted.Rf!.Survey.Fit.States, array.States) is { Db: < 0.1, Degrees: < 0.7 });
        Assert.True(SeededArray.Errors(fitted.ElementGains, array.Gains) is { Db: < 0.05, Degrees: < 0.3 });
        Assert.InRange(array.Check("table = 'codes.csv'").Rf!.Survey.FitDb, 27, 33);
    }

    [Fact]
    public void ShiftersOfShortRangeAreCalibratedAndNotCalledBroken()
    {
        using var array = new SeededArray(16, seed: 8);
        for (int code = 0; code < 64; code++)
        {
            array.States[code] = Complex.FromPolarCoordinates(1, double.DegreesToRadians(1.5 * code));
        }

        BoardReport report = array.Calibrate("step = '1.5 deg'");

        Assert.Empty(report.Warnings);
        Assert.True(SeededArray.Errors(report.ElementGains, array.Gains) is { Db: < 0.2, Degrees: < 2 });
    }

    /// <summary>Along the design's beam, against the same elements with perfect phases.</summary>
    private static double LossOfLiveBeam(SeededArray array)
    {
        Design design = array.Set.ReadDesign();
        Complex field = 0;
        for (int n = 0; n < array.Gains.Length; n++)
        {
            int chain = n / array.Set.Shape.Reach;
            double wanted = Math.Tau * (design.PhaseCode(n, chain) + 0.5) / (1 << design.PhaseBits(n, chain));
            field += array.Radiated(n) * Complex.FromPolarCoordinates(1, -wanted);
        }

        return 20 * Math.Log10(array.Gains.Sum(gain => gain.Magnitude) / field.Magnitude);
    }
}
