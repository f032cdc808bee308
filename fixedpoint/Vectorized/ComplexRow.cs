using System.Runtime.InteropServices;

namespace LeoHybrid.FixedPoint;

/// <summary>Complex integers held in doubles, real and imaginary parts apart, with room for a whole vector past the end.</summary>
internal sealed class ComplexRow(int length)
{
    public double[] Real { get; } = new double[length + SampleBlock.Padding];

    public double[] Imaginary { get; } = new double[length + SampleBlock.Padding];

    public ref double FirstReal => ref MemoryMarshal.GetArrayDataReference(Real);

    public ref double FirstImaginary => ref MemoryMarshal.GetArrayDataReference(Imaginary);
}
