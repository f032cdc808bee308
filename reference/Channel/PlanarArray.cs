using System.Numerics;

namespace LeoHybrid.Reference;

/// <summary>The response of a planar array at half-wavelength spacing.</summary>
internal static class PlanarArray
{
    /// <summary>v = vx ⊗ vy, of unit norm: antenna ix·Ny + iy has the phase −π(ix·ϑx + iy·ϑy).</summary>
    public static Complex[] SteeringVector(ArraySettings array, double spaceAngleX, double spaceAngleY)
    {
        Complex[] alongX = Line(array.ElementsX, spaceAngleX), alongY = Line(array.ElementsY, spaceAngleY);
        var steering = new Complex[alongX.Length * alongY.Length];
        for (int n = 0; n < steering.Length; n++)
        {
            steering[n] = alongX[n / alongY.Length] * alongY[n % alongY.Length];
        }

        return steering;
    }

    /// <summary>|v₁ᴴv₂|²: 1 where the array cannot tell two terminals apart, and 0 where a beam at one misses the other.</summary>
    public static double Overlap(ArraySettings array, Terminal first, Terminal second) =>
        LineOverlap(array.ElementsX, first.SpaceAngleX - second.SpaceAngleX)
        * LineOverlap(array.ElementsY, first.SpaceAngleY - second.SpaceAngleY);

    private static double LineOverlap(int elements, double separation) =>
        Elementary.SquaredMagnitude(Line(elements, separation).Aggregate(Complex.Add)) / elements;

    private static Complex[] Line(int elements, double spaceAngle)
    {
        var line = new Complex[elements];
        for (int i = 0; i < elements; i++)
        {
            line[i] = Elementary.Rotor(-0.5 * i * spaceAngle) * (1 / Math.Sqrt(elements));
        }

        return line;
    }
}
