using System.Runtime.CompilerServices;

namespace LeoHybrid.FixedPoint;

/// <summary>
/// A sum of products for a batch of samples. The quick pass takes it that no product or adder overflows, and checks that it was right.
/// The careful pass follows the definition.
/// </summary>
internal sealed class VectorSums<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>Samples multiplied at once. Their eight sums hide the latency of two multiply-add units.</summary>
    public const int Batch = 4;

    private readonly MatrixStrips<TLanes> _matrix;
    private readonly StageMethod _method;
    private readonly Rounder? _product;
    private readonly SumFormat? _sum;
    private readonly ProductLimit<TLanes> _productLimit;
    private readonly VectorRounder<TLanes> _productRounder;
    private readonly VectorRounder<TLanes> _adder;
    private readonly bool _narrows;
    private readonly bool _eachReal;
    private readonly double _scale;
    private readonly double _toLsbs;
    private readonly double _largestSum = double.PositiveInfinity;
    private readonly Adder[][] _addersOfCount;
    private readonly (TLanes Real, TLanes Imaginary)[] _terms;

    public VectorSums(KernelParts parts, Signal stage, StageMethod method, ProductLimit<TLanes> productLimit)
    {
        DatapathFormats formats = parts.Formats;
        _method = method;
        _product = formats.ProductRounder(stage);
        _sum = formats.Sum(stage);
        _productLimit = productLimit;
        _productRounder = new VectorRounder<TLanes>(_product);
        _adder = new VectorRounder<TLanes>(formats.SumRounder(stage));
        _narrows = !formats.IsExactAt(stage) && method != StageMethod.Estimate;
        _eachReal = formats.Product(stage)?.Each == ProductEach.Real;

        // Each factor carries a power of two, so that narrowed sums come out in their terms' LSBs, and all others in the stage's.
        int fraction = _narrows ? formats.TermFraction(stage) : formats[stage].Fraction;
        _scale = Math.ScaleB(1, fraction - formats.ProductFraction(stage));
        _matrix = new MatrixStrips<TLanes>(parts.Shape, formats, parts.Beam, stage, _scale);
        _toLsbs = Math.ScaleB(1, formats[stage].Fraction - fraction);
        if (_sum is not null)
        {
            // One whole LSB short of the adders' range, which leaves room for an estimate's error.
            _largestSum = Math.ScaleB(1, _sum.Width - 1 + fraction - formats.TermFraction(stage)) - 1;
        }

        int columns = _narrows ? _matrix.Strips.Max(strip => strip.Columns) : 0;
        _terms = new (TLanes, TLanes)[columns];
        _addersOfCount = new Adder[columns + 1][];
        foreach (int count in _matrix.Strips.Select(strip => strip.Columns).Where(count => count <= columns))
        {
            _addersOfCount[count] ??= Adders.Of(count, _sum?.Order);
        }
    }

    /// <summary>Computes <see cref="Batch"/> samples that lie one after another, in the stage's LSBs.</summary>
    /// <returns>False if a product or adder may overflow where the sums are only estimated.</returns>
    public bool TryCompute(ComplexRow input, ComplexRow sums)
    {
        double largestTerm = 2 * ((_matrix.Peak * input.Peak * _scale) + 1);
        bool termsFit = _productLimit.Holds(_matrix.Peak, input.Peak) && largestTerm <= _largestSum;
        if (_method == StageMethod.Estimate)
        {
            return termsFit && Quick(default(EstimateStep<TLanes>), input, sums);
        }

        if (!_narrows)
        {
            return Quick(default(ThreeProductStep<TLanes>), input, sums);
        }

        if (!termsFit || !QuickInItsMode(input, sums))
        {
            Careful(input, sums);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<TStep>(in TStep step, TLanes a, TLanes b, TLanes shared, ref double c, ref double d, nint at, ref RunningSum<TLanes> sum)
        where TStep : struct, ITermStep<TLanes> =>
        step.Add(a, b, shared, TLanes.Broadcast(Unsafe.Add(ref c, at)), TLanes.Broadcast(Unsafe.Add(ref d, at)), ref sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<TStep>(ref RunningSum<TLanes> sum, TLanes start, TLanes toLsbs, ref double reals, ref double imaginaries, nint at)
        where TStep : struct, ITermStep<TLanes>
    {
        TStep.Finish(ref sum);
        (TStep.Rounds ? (sum.Real - start) * toLsbs : sum.Real).Store(ref reals, at);
        (TStep.Rounds ? (sum.Imaginary - start) * toLsbs : sum.Imaginary).Store(ref imaginaries, at);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Largest(in RunningSum<TLanes> a, in RunningSum<TLanes> b) =>
        TLanes.Max(TLanes.Max(a.Real, a.Imaginary), TLanes.Max(b.Real, b.Imaginary));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Smallest(in RunningSum<TLanes> a, in RunningSum<TLanes> b) =>
        TLanes.Min(TLanes.Min(a.Real, a.Imaginary), TLanes.Min(b.Real, b.Imaginary));

    private bool QuickInItsMode(ComplexRow input, ComplexRow sums)
    {
        ref readonly VectorRounder<TLanes> rounder = ref _productRounder;
        if (_method == StageMethod.SplitProducts)
        {
            return QuickWith(new WideRounding<TLanes>(rounder), input, sums);
        }

        Rounding rounding = _product?.Shift > 0 ? _product.Rounding : Rounding.Floor;
        if (rounding is Rounding.HalfEven or Rounding.HalfOdd)
        {
            return QuickWith(new ParityRounding<TLanes>(rounder.TieBreaker), input, sums);
        }

        return VectorRounder<TLanes>.FollowsSign(rounding)
            ? QuickWith(new SignedBias<TLanes>(rounder.Bias), input, sums)
            : QuickWith(new FixedBias<TLanes>(rounder.Bias), input, sums);
    }

    private bool QuickWith<TBias>(TBias bias, ComplexRow input, ComplexRow sums)
        where TBias : struct, IProductBias<TLanes> =>
        _eachReal ? Quick(new EachRealStep<TLanes, TBias>(bias), input, sums) : Quick(new EachComplexStep<TLanes, TBias>(bias), input, sums);

    /// <returns>Whether every partial sum was surely in range.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Quick<TStep>(TStep step, ComplexRow input, ComplexRow sums)
        where TStep : struct, ITermStep<TLanes>
    {
        nint columns = _matrix.Columns;
        nint rows = _matrix.Rows;
        ref double inputReals = ref input.Real.First(Batch * _matrix.Columns);
        ref double inputImaginaries = ref input.Imaginary.First(Batch * _matrix.Columns);
        ref double sumReals = ref sums.Real.First(Batch * _matrix.Rows);
        ref double sumImaginaries = ref sums.Imaginary.First(Batch * _matrix.Rows);
        bool watchesSums = _sum is not null;
        TLanes start = TLanes.Broadcast(TStep.Rounds ? VectorRounder<TLanes>.Magic : 0);
        TLanes toLsbs = TLanes.Broadcast(_toLsbs);
        TLanes highest = start;
        TLanes lowest = start;

        // The last strip spills into the next sample's first rows, so it goes first and is overwritten.
        MatrixStrips<TLanes>.Strip[] strips = _matrix.Strips;
        for (int index = strips.Length - 1; index >= 0; index--)
        {
            MatrixStrips<TLanes>.Strip strip = strips[index];
            ref double entries = ref _matrix.EntriesOf(strip);
            ref double c = ref Unsafe.Add(ref inputReals, strip.FirstColumn);
            ref double d = ref Unsafe.Add(ref inputImaginaries, strip.FirstColumn);
            RunningSum<TLanes> first = new(start), second = new(start), third = new(start), fourth = new(start);
            for (int column = 0; column < strip.Columns; column++)
            {
                TLanes a = TLanes.Load(ref entries, 0);
                TLanes b = TLanes.Load(ref entries, TLanes.Count);
                TLanes shared = TStep.Shared(a, b);
                Add(step, a, b, shared, ref c, ref d, 0, ref first);
                Add(step, a, b, shared, ref c, ref d, columns, ref second);
                Add(step, a, b, shared, ref c, ref d, 2 * columns, ref third);
                Add(step, a, b, shared, ref c, ref d, 3 * columns, ref fourth);
                if (watchesSums)
                {
                    highest = TLanes.Max(highest, TLanes.Max(Largest(first, second), Largest(third, fourth)));
                    lowest = TLanes.Min(lowest, TLanes.Min(Smallest(first, second), Smallest(third, fourth)));
                }

                entries = ref Unsafe.Add(ref entries, 2 * TLanes.Count);
                c = ref Unsafe.Add(ref c, 1);
                d = ref Unsafe.Add(ref d, 1);
            }

            ref double reals = ref Unsafe.Add(ref sumReals, index * TLanes.Count);
            ref double imaginaries = ref Unsafe.Add(ref sumImaginaries, index * TLanes.Count);
            Store<TStep>(ref first, start, toLsbs, ref reals, ref imaginaries, 0);
            Store<TStep>(ref second, start, toLsbs, ref reals, ref imaginaries, rows);
            Store<TStep>(ref third, start, toLsbs, ref reals, ref imaginaries, 2 * rows);
            Store<TStep>(ref fourth, start, toLsbs, ref reals, ref imaginaries, 3 * rows);
        }

        // Each sum of a tree is the difference of two that were watched.
        TLanes largest = _sum?.Order == SumOrder.Tree ? highest - lowest : TLanes.Max(highest - start, start - lowest);
        return !TLanes.AnyAtLeast(largest, TLanes.Broadcast(_largestSum));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Careful(ComplexRow input, ComplexRow sums)
    {
        ProductRounder<TLanes> product = _productLimit.For(_matrix.Peak, input.Peak);
        VectorRounder<TLanes> adder = _adder;
        TLanes toLsbs = TLanes.Broadcast(_toLsbs);
        (TLanes Real, TLanes Imaginary)[] terms = _terms;
        for (int sample = 0; sample < Batch; sample++)
        {
            for (int index = 0; index < _matrix.Strips.Length; index++)
            {
                MatrixStrips<TLanes>.Strip strip = _matrix.Strips[index];

                // The zeros that fill a strip out change no sum.
                ref double entries = ref _matrix.EntriesOf(strip);
                for (int column = 0; column < strip.Columns; column++)
                {
                    int at = (sample * _matrix.Columns) + strip.FirstColumn + column;
                    TLanes a = TLanes.Load(ref entries, 2 * column * TLanes.Count);
                    TLanes b = TLanes.Load(ref entries, ((2 * column) + 1) * TLanes.Count);
                    TLanes c = TLanes.Broadcast(input.Real[at]);
                    TLanes d = TLanes.Broadcast(input.Imaginary[at]);
                    product.Term(_eachReal, a, b, c, d, out TLanes real, out TLanes imaginary);
                    terms[column] = (adder.Limit(real), adder.Limit(imaginary));
                }

                foreach (Adder sum in _addersOfCount[strip.Columns])
                {
                    terms[sum.First].Real = adder.Limit(terms[sum.First].Real + terms[sum.Middle].Real);
                    terms[sum.First].Imaginary = adder.Limit(terms[sum.First].Imaginary + terms[sum.Middle].Imaginary);
                }

                int first = (sample * _matrix.Rows) + (index * TLanes.Count);
                (terms[0].Real * toLsbs).Store(ref sums.Real.First(first), first);
                (terms[0].Imaginary * toLsbs).Store(ref sums.Imaginary.First(first), first);
            }
        }
    }
}
