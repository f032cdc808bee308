using System.Runtime.CompilerServices;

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

    /// <summary>Sets <see cref="Peak"/> from the first values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MeasurePeak<TLanes>(int count)
        where TLanes : struct, ILanes<TLanes>
    {
        var values = new RowSource<TLanes>(this, count);
        TLanes peak = default;
        for (nint i = 0; i < count; i += TLanes.Count)
        {
            values.At(i, out TLanes real, out TLanes imaginary);
            peak = TLanes.Peak(peak, real, imaginary);
        }

        Peak = peak.Largest();
    }
}
