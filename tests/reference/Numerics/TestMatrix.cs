using System.Numerics;
using LeoHybrid.Reference;
using MathNet.Numerics.LinearAlgebra;

namespace LeoHybrid.Tests.Reference;

/// <summary>Random matrices, and comparisons with Math.NET's.</summary>
internal static class TestMatrix
{
    public static ComplexMatrix Random(int rows, int columns, SeededRandom random, double scale = 1) =>
        Matrix<Complex>.Build.DenseOfColumnMajor(rows, columns, Enumerable.Range(0, rows * columns).Select(_ => scale * random.NextComplexGaussian()))
            .ToTuned();

    public static Matrix<Complex> ToPlain(this ComplexMatrix matrix) =>
        Matrix<Complex>.Build.Dense(matrix.Rows, matrix.Columns, (row, column) => matrix[row, column]);

    public static ComplexMatrix ToTuned(this Matrix<Complex> plain)
    {
        var matrix = new ComplexMatrix(plain.RowCount, plain.ColumnCount);
        foreach ((int row, int column, Complex entry) in plain.EnumerateIndexed())
        {
            matrix[row, column] = entry;
        }

        return matrix;
    }

    /// <summary>The distance between two matrices as a share of the first's norm.</summary>
    public static double Error(Matrix<Complex> expected, Matrix<Complex> actual) => (expected - actual).FrobeniusNorm() / expected.FrobeniusNorm();

    public static void AssertClose(double expected, double actual, double share) => Assert.Equal(expected, actual, share * Math.Abs(expected));
}
