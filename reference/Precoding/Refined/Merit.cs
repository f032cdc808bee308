using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LeoHybrid.Reference;

/// <summary>
/// What the refined method maximises: rate / (power·(1 + penalty)). The penalty is zero within the budget and the drive limit, and
/// grows with the square of any excess, so the search may slide along a limit. An optimum overshoots by about 1/stiffness.
/// </summary>
internal readonly struct Merit(PrecodingProblem problem, double stiffness)
{
    public const double SearchStiffness = 40;

    private readonly double _budget = problem.Budget, _staticPower = problem.StaticPower, _perLimit = 1 / problem.Amplifier.DriveLimit;

    /// <summary>How far each input is past the drive limit, as a share of it.</summary>
    [MethodImpl(Lanes.Inline)]
    public Vector4d Overdrive(Vector4d input) => Vector256.Max((input * _perLimit) - Vector4d.One, Vector4d.Zero);

    [MethodImpl(Lanes.Inline)]
    public double Of(double sumRate, double amplifierPower, double meanSquareOverdrive) =>
        sumRate / ((amplifierPower + _staticPower) * Divisor(amplifierPower, meanSquareOverdrive));

    /// <summary>−∂ ln(merit)/∂P_PA.</summary>
    [MethodImpl(Lanes.Inline)]
    public double PowerWeight(double amplifierPower, double meanSquareOverdrive) =>
        (1 / (amplifierPower + _staticPower)) + (stiffness * Overspend(amplifierPower) / _budget / Divisor(amplifierPower, meanSquareOverdrive));

    /// <summary>−∂ ln(merit)/∂ε of one of some amplifiers, per unit of its <see cref="Overdrive"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public double OverdriveWeight(double amplifierPower, double meanSquareOverdrive, int amplifiers) =>
        stiffness * _perLimit / amplifiers / Divisor(amplifierPower, meanSquareOverdrive);

    [MethodImpl(Lanes.Inline)]
    private double Overspend(double amplifierPower) => Math.Max(0, (amplifierPower / _budget) - 1);

    [MethodImpl(Lanes.Inline)]
    private double Divisor(double amplifierPower, double meanSquareOverdrive) =>
        1 + (0.5 * stiffness * ((Overspend(amplifierPower) * Overspend(amplifierPower)) + meanSquareOverdrive));
}
