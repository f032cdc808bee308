using System.Numerics;
using System.Runtime.CompilerServices;

namespace LeoHybrid.Reference;

/// <summary>The beam pattern over a grid of space angles.</summary>
internal static class BeamMap
{
    /// <summary>The EIRP of the strongest stream in W, with y running fastest: the largest of <see cref="DesignAnalysis.Eirp"/> at each point.</summary>
    /// <remarks>The array's response separates into x and y, so each stream takes two matrix products and not a sum for each point.</remarks>
    public static double[] Strongest(DesignAnalysis analysis, double[] anglesX, double[] anglesY)
    {
        Scenario scenario = analysis.Design.Scenario;
        (int nx, int ny) = (scenario.Array.ElementsX, scenario.Array.ElementsY);
        ComplexMatrix acrossX = Matrix(nx, anglesX.Length, (element, at) => Elementary.Rotor(0.5 * element * anglesX[at]));
        ComplexMatrix acrossY = Matrix(anglesY.Length, ny, (at, element) => Elementary.Rotor(0.5 * element * anglesY[at]));
        var field = new ComplexMatrix(anglesY.Length, anglesX.Length);
        var half = ny > nx ? new ComplexMatrix(anglesY.Length, nx) : new ComplexMatrix(ny, anglesX.Length);
        double[] strongest = new double[anglesX.Length * anglesY.Length];
        for (int k = 0; k < analysis.Receptions.Count; k++)
        {
            ComplexMatrix stream = Matrix(ny, nx, (iy, ix) => analysis.Amplified[(ix * ny) + iy, k]);

            // The longer side is summed first, which keeps the second product small.
            MatrixProduct.Multiply(ny > nx ? acrossY : stream, ny > nx ? stream : acrossX, half);
            MatrixProduct.Multiply(ny > nx ? half : acrossY, ny > nx ? acrossX : half, field);
            KeepLarger(field, scenario.Link.SatelliteGain, strongest);
        }

        return strongest;
    }

    private static ComplexMatrix Matrix(int rows, int columns, Func<int, int, Complex> entry)
    {
        var matrix = new ComplexMatrix(rows, columns);
        for (int i = 0; i < rows * columns; i++)
        {
            matrix[i % rows, i / rows] = entry(i % rows, i / rows);
        }

        return matrix;
    }

    [MethodImpl(Lanes.Hot)]
    private static void KeepLarger(ComplexMatrix field, double gain, double[] strongest)
    {
        for (int column = 0, at = 0; column < field.Columns; column++)
        {
            for (int row = 0; row < field.Rows; row++, at++)
            {
                strongest[at] = Math.Max(strongest[at], gain * Elementary.SquaredMagnitude(field[row, column]));
            }
        }
    }
}
