namespace LeoHybrid.FixedPoint;

/// <summary>Tells from the largest operands whether a stage's products can overflow, so that their rounder may skip that work.</summary>
internal sealed class ProductLimit<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private readonly ProductRounder<TLanes> _limiting;
    private readonly ProductRounder<TLanes> _rounding;
    private readonly double _firstUnsafe = double.PositiveInfinity;

    public ProductLimit(DatapathFormats formats, Signal stage, StageMethod method)
    {
        Rounder? rounder = formats.ProductRounder(stage);
        bool splits = method == StageMethod.SplitProducts;
        _limiting = new ProductRounder<TLanes>(new VectorRounder<TLanes>(rounder), splits);
        _rounding = new ProductRounder<TLanes>(new VectorRounder<TLanes>(rounder, mayOverflow: false), splits);
        if (rounder?.Width is not null)
        {
            bool multipliesComplexes = stage.Rule().Operation is StageOperation.Product or StageOperation.SumOfProducts;
            int products = multipliesComplexes && formats.Product(stage)!.Each == ProductEach.Complex ? 2 : 1;
            _firstUnsafe = Math.ScaleB((double)rounder.Highest<Int128>() / products, rounder.Shift);
        }
    }

    /// <summary>The comparison is strict, since a product of wide peaks is itself rounded.</summary>
    public bool Holds(double factorPeak, double inputPeak) => factorPeak * inputPeak < _firstUnsafe;

    public ref readonly ProductRounder<TLanes> For(double factorPeak, double inputPeak) =>
        ref Holds(factorPeak, inputPeak) ? ref _rounding : ref _limiting;
}
