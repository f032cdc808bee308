namespace LeoHybrid.FixedPoint;

/// <summary>Complex numbers with their real and imaginary parts apart.</summary>
internal sealed class ComplexRow(int length)
{
    public AlignedArray<double> Real { get; } = new(length);

    public AlignedArray<double> Imaginary { get; } = new(length);

    /// <summary>No part of the values in use is larger than this in magnitude.</summary>
    public double Peak { get; set; }

    public void Set(int index, IntegerPair value)
    {
        Real[index] = value.Real;
        Imaginary[index] = value.Imaginary;
    }
}
