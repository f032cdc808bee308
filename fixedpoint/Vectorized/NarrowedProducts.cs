using System.Numerics;
using System.Runtime.CompilerServices;

namespace LeoHybrid.FixedPoint;

/// <summary>The value of a stage that has one narrowed term in each lane.</summary>
internal sealed class NarrowedProducts<TLanes>(DatapathFormats formats, Signal stage)
    where TLanes : struct, ILanes<TLanes>
{
    private readonly bool _eachReal = formats.Product(stage)!.Each == ProductEach.Real;
    private readonly double _toTerm = Math.ScaleB(1, formats.TermFraction(stage) - formats.ProductFraction(stage));
    private readonly double _toLsbs = Math.ScaleB(1, formats[stage].Fraction - formats.TermFraction(stage));

    /// <summary>A line's value. The addend is in the stage's LSBs, and the factor in its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Line(ProductRounder<TLanes> rounder, Complex addend, Complex factor, ComplexRow input, int count, ComplexRow values)
    {
        ref double inputs = ref input.Real.First(count);
        TLanes factorReal = TLanes.Broadcast(factor.Real * _toTerm);
        TLanes factorImaginary = TLanes.Broadcast(factor.Imaginary * _toTerm);
        TLanes toLsbs = TLanes.Broadcast(_toLsbs);
        TLanes addendReal = TLanes.Broadcast(addend.Real);
        TLanes addendImaginary = TLanes.Broadcast(addend.Imaginary);
        ref double reals = ref values.Real.First(count);
        ref double imaginaries = ref values.Imaginary.First(count);
        for (nint i = 0; i < count; i += TLanes.Count)
        {
            TLanes value = TLanes.Load(ref inputs, i);
            TLanes.MultiplyAdd(rounder.Of(factorReal, value), toLsbs, addendReal).Store(ref reals, i);
            TLanes.MultiplyAdd(rounder.Of(factorImaginary, value), toLsbs, addendImaginary).Store(ref imaginaries, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SquaredMagnitude(ProductRounder<TLanes> rounder, ComplexRow input, int count, ComplexRow values)
    {
        var inputs = new RowSource<TLanes>(input, count);
        TLanes toTerm = TLanes.Broadcast(_toTerm);
        TLanes toLsbs = TLanes.Broadcast(_toLsbs);
        ref double reals = ref values.Real.First(count);
        ref double imaginaries = ref values.Imaginary.First(count);
        for (nint i = 0; i < count; i += TLanes.Count)
        {
            inputs.At(i, out TLanes a, out TLanes b);
            TLanes sum = rounder.Of(a * toTerm, a) + rounder.Of(b * toTerm, b);
            (sum * toLsbs).Store(ref reals, i);
            default(TLanes).Store(ref imaginaries, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Product(ProductRounder<TLanes> rounder, ComplexRow factor, ComplexRow input, int count, ComplexRow values)
    {
        bool eachReal = _eachReal;
        var factors = new RowSource<TLanes>(factor, count);
        var inputs = new RowSource<TLanes>(input, count);
        TLanes toTerm = TLanes.Broadcast(_toTerm);
        TLanes toLsbs = TLanes.Broadcast(_toLsbs);
        ref double reals = ref values.Real.First(count);
        ref double imaginaries = ref values.Imaginary.First(count);
        for (nint i = 0; i < count; i += TLanes.Count)
        {
            factors.At(i, out TLanes a, out TLanes b);
            inputs.At(i, out TLanes c, out TLanes d);
            rounder.Term(eachReal, a * toTerm, b * toTerm, c, d, out TLanes real, out TLanes imaginary);
            (real * toLsbs).Store(ref reals, i);
            (imaginary * toLsbs).Store(ref imaginaries, i);
        }
    }
}
