using System.Numerics;
using LeoHybrid.Reference;
using MathNet.Numerics.LinearAlgebra;

namespace LeoHybrid.Tests.Reference;

public class MatrixProductTests
{
    [Fact]
    public void EveryTileAndTailAgreesWithThePlainProduct()
    {
        var random = new SeededRandom(1, "products");
        for (int rows = 1; rows <= 38; rows++)
        {
            // Views that start on any row, as the distortion's panels do.
            (int inner, int columns, int skip) = (1 + random.NextInt(7), 1 + random.NextInt(7), random.NextInt(4));
            ComplexMatrix Random(int height, int width) => TestMatrix.Random(height + skip, width, random).RowRange(skip, height);
            ComplexMatrix a = Random(rows, inner), b = Random(inner, columns), c = Random(columns, inner), tall = Random(rows, columns);
            foreach (bool add in new[] { false, true })
            {
                Check(a.ToPlain() * b.ToPlain(), Random(rows, columns), add, result => MatrixProduct.Multiply(a, b, result, add));
                Check(
                    a.ToPlain() * c.ToPlain().ConjugateTranspose(), Random(rows, columns), add,
                    result => MatrixProduct.MultiplyByAdjoint(a, c, result, add));
                Check(
                    a.ToPlain().ConjugateTranspose() * tall.ToPlain(), Random(inner, columns), add,
                    result => MatrixProduct.AdjointTimes(a, tall, result, add));
            }
        }
    }

    [Fact]
    public void ShapesThatDisagreeAreRefused()
    {
        ComplexMatrix tall = new(5, 2), square = new(2, 2);
        Assert.Throws<ArgumentException>(() => MatrixProduct.Multiply(tall, tall, square));
        Assert.Throws<ArgumentException>(() => MatrixProduct.MultiplyByAdjoint(tall, square, square));
        Assert.Throws<ArgumentException>(() => MatrixProduct.AdjointTimes(tall, square, square));
        Assert.Throws<ArgumentOutOfRangeException>(() => tall.RowRange(3, 3));
    }

    [Fact]
    public void LargestEigenvalueFollowsAMatrixThatJumps()
    {
        var random = new SeededRandom(1, "eigenvalues");
        var eigenvalue = new LargestEigenvalue(6);
        for (int i = 0; i < 20; i++)
        {
            Matrix<Complex> factor = TestMatrix.Random(6, 4, random).ToPlain(), matrix = factor * factor.ConjugateTranspose();
            TestMatrix.AssertClose(matrix.Evd().EigenValues.Max(value => value.Real), eigenvalue.Of(matrix.ToTuned()), 0.01);
        }

        Assert.Equal(0, eigenvalue.Of(new(6, 6)));
    }

    private static void Check(Matrix<Complex> product, ComplexMatrix result, bool add, Action<ComplexMatrix> multiply)
    {
        Matrix<Complex> expected = add ? product + result.ToPlain() : product;
        multiply(result);
        Assert.InRange(TestMatrix.Error(expected, result.ToPlain()), 0, 1e-14);

        // The norm reads the padding too, and so shows that it is still zero.
        TestMatrix.AssertClose(expected.FrobeniusNorm(), Math.Sqrt(result.SquaredNorm()), 1e-14);
    }
}
