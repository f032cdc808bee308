using System.Numerics;
using LeoHybrid.Reference;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace LeoHybrid.Tests.Reference;

public class AmplifierModelTests
{
    [Fact]
    public void ClosedFormsAgreeWithMonteCarloThroughThePolynomial()
    {
        const int Samples = 1_500_000, Antennas = 6, Terminals = 2;
        var random = new SeededRandom(1, "symbols");
        var problem = new PrecodingProblem(TestScenario.Of("paper").Shaped(3, 2, Terminals, Terminals));
        AmplifierSettings settings = problem.Scenario.Amplifier;
        ComplexMatrix precoder = TestMatrix.Random(Antennas, Terminals, random, 0.9);
        EfficiencyModel model = problem.NewModel();
        model.Evaluate(precoder);

        var correlations = new Complex[Antennas];
        double[] radiated = new double[Antennas], distortions = new double[Terminals];
        for (int sample = 0; sample < Samples; sample++)
        {
            // What each terminal hears, less the part that is linear in the symbols.
            Complex s0 = random.NextComplexGaussian(), s1 = random.NextComplexGaussian();
            Complex heard0 = -(model.Coupling[0, 0] * s0) - (model.Coupling[0, 1] * s1), heard1 = -(model.Coupling[1, 0] * s0) - (model.Coupling[1, 1] * s1);
            for (int n = 0; n < Antennas; n++)
            {
                Complex u = (precoder[n, 0] * s0) + (precoder[n, 1] * s1), x = (settings.Beta1 + (settings.Beta3 * u.MagnitudeSquared())) * u;
                correlations[n] += x * u.Conjugate() / Samples;
                radiated[n] += x.MagnitudeSquared() / Samples;
                heard0 += problem.Channel[n, 0].Conjugate() * x;
                heard1 += problem.Channel[n, 1].Conjugate() * x;
            }

            distortions[0] += heard0.MagnitudeSquared() / Samples;
            distortions[1] += heard1.MagnitudeSquared() / Samples;
        }

        for (int n = 0; n < Antennas; n++)
        {
            Complex gain = model.Amplified[n, 0] / precoder[n, 0];
            Assert.InRange((gain - (correlations[n] / model.Load.Inputs[n])).Magnitude, 0, 0.003 * gain.Magnitude);
            TestMatrix.AssertClose(radiated[n], problem.Amplifier.RadiatedPower(model.Load.Inputs[n]), 0.003);
        }

        TestMatrix.AssertClose(distortions[0], model.Receptions[0].Distortion, 0.03);
        TestMatrix.AssertClose(distortions[1], model.Receptions[1].Distortion, 0.03);
        TestMatrix.AssertClose(radiated.Sum(power => Math.Sqrt(power * settings.MaxOutput)) / settings.MaxEfficiency, model.AmplifierPower, 0.002);
    }

    [Fact]
    public void DriveLimitIsTheFirstPeakOfTheUsefulOutput()
    {
        AmplifierSettings settings = TestScenario.Of("paper").Amplifier;
        double Useful(double input) => (settings.Beta1 + (2 * settings.Beta3 * input)).MagnitudeSquared() * input;
        double peak = Enumerable.Range(1, 100_000).Select(i => i * 1e-4).First(input => Useful(input + 1e-4) < Useful(input));
        Assert.Equal(peak, new AmplifierModel(settings).DriveLimit, 1e-4);
        Assert.Equal(3.919, peak, 1e-3);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.1, 0)]
    [InlineData(-0.05, 0.14)]
    public void WithNoFoldBackOnlyTheOutputLimitsTheDrive(double real, double imaginary)
    {
        AmplifierSettings settings = TestScenario.Of("ku-band").Amplifier with { Beta3 = new(real, imaginary) };
        Assert.Equal(double.PositiveInfinity, new AmplifierModel(settings with { LimitOutput = false }).DriveLimit);
        var limited = new AmplifierModel(settings);
        Assert.InRange(limited.RadiatedPower(limited.DriveLimit), settings.MaxOutput * (1 - 1e-14), settings.MaxOutput);
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(3)]
    [InlineData(1e9)]
    public void ProjectionStopsAtTheBudgetOrTheDriveLimit(double budget)
    {
        var problem = new PrecodingProblem(TestScenario.Of("paper").Shaped(7, 1, 2, 2));
        ComplexMatrix precoder = TestMatrix.Random(7, 2, new(1, "precoder"), 2);
        new AmplifierLoad(problem.Amplifier, 7).Project(precoder, budget);
        var plain = new PlainModel(problem.Scenario, problem.Terminals, precoder.ToPlain());
        Assert.InRange(Math.Max(plain.AmplifierPower / budget, plain.Inputs.Max() / problem.Amplifier.DriveLimit), 1 - 1e-10, 1);
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(5, 3, 4)]
    [InlineData(1, 7, 2)]
    [InlineData(7, 1, 3)]
    [InlineData(3, 29, 5)]
    [InlineData(12, 12, 9)]
    public void DistortionByPanelsIsTheDenseQuadraticForm(int elementsX, int elementsY, int terminals)
    {
        var problem = new PrecodingProblem(TestScenario.Of("paper").Shaped(elementsX, elementsY, terminals, terminals));
        ComplexMatrix precoder = TestMatrix.Random(elementsX * elementsY, terminals, new(1, "precoder"));
        Matrix<Complex> channel = problem.Channel.ToPlain();
        Matrix<Complex> dense = channel.ConjugateTranspose() * new PlainModel(problem.Scenario, problem.Terminals, precoder.ToPlain()).Distortion * channel;
        double[] received = new double[terminals];
        new ArrayDistortion(problem.Channel, elementsY).Evaluate(precoder, received);
        Assert.All(received, (power, k) => TestMatrix.AssertClose(dense[k, k].Real, problem.Amplifier.DistortionFactor * power, 1e-12));
    }
}
