using System.Runtime.CompilerServices;

namespace LeoHybrid.Reference;

/// <summary>Follows λmax of a slowly changing positive semidefinite matrix by power iteration from the last eigenvector.</summary>
internal sealed class LargestEigenvalue
{
    private const int MaxSteps = 30;
    private const double Tolerance = 1e-4;

    private ComplexMatrix _vector, _image;
    private double _value;

    public LargestEigenvalue(int size) => (_vector, _image) = (new(size, 1), new(size, 1));

    /// <summary>The eigenvector of the last matrix, of unit norm.</summary>
    public ComplexMatrix Vector => _vector;

    [MethodImpl(Lanes.Hot)]
    public double Of(ComplexMatrix matrix)
    {
        int strongest = 0;
        for (int i = 1; i < matrix.Rows; i++)
        {
            strongest = matrix[i, i].Real > matrix[strongest, strongest].Real ? i : strongest;
        }

        for (int step = 0; step < MaxSteps; step++)
        {
            MatrixProduct.Multiply(matrix, _vector, _image);
            double previous = _value;
            _value = Math.Sqrt(_image.SquaredNorm());

            // No diagonal entry exceeds λmax, so an estimate below one is following the wrong eigenvector.
            if (_value < matrix[strongest, strongest].Real)
            {
                _image.CopyFrom(matrix.ColumnRange(strongest, 1));
                _value = Math.Sqrt(_image.SquaredNorm());
            }

            _image.Scale(_value > 0 ? 1 / _value : 0);
            (_vector, _image) = (_image, _vector);
            if (Math.Abs(_value - previous) <= Tolerance * _value)
            {
                break;
            }
        }

        return _value;
    }
}
