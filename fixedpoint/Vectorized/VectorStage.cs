using System.Diagnostics;
using System.Numerics;

namespace LeoHybrid.FixedPoint;

/// <summary>One stage of the vector kernel. It reads the rows of the signals before it, and fills its own.</summary>
internal sealed class VectorStage<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private readonly StageOperation _operation;
    private readonly int _lanes;
    private readonly ComplexRow _row;
    private readonly ComplexRow _input;
    private readonly ComplexRow? _factor;
    private readonly ComplexRow _scratch;
    private readonly PlainStage _plain;
    private readonly VectorQuantizer<TLanes>? _quantizer;
    private readonly VectorSums<TLanes>? _sums;
    private readonly NarrowedProducts<TLanes>? _narrowed;
    private readonly ProductLimit<TLanes> _productLimit;
    private readonly double _toLsbs;
    private readonly Complex _addend;
    private readonly Complex _slope;

    public VectorStage(KernelParts parts, Signal stage)
    {
        DatapathFormats formats = parts.Formats;
        StageRule rule = stage.Rule();
        _operation = rule.Operation;
        _lanes = parts.Shape.WordsPerSample(stage);
        _row = parts.Rows[stage];
        _input = parts.Rows[rule.Input];
        _factor = parts.Rows.GetValueOrDefault(rule.Factor);
        _scratch = parts.Scratch;
        _plain = new PlainStage(parts.Shape, formats, stage, parts.Model, parts.Overflows);
        _toLsbs = Math.ScaleB(1, formats[stage].Fraction - formats.ProductFraction(stage));
        DoubleBudget budget = DoubleBudget.Of(parts.Shape, formats, stage);
        _productLimit = new ProductLimit<TLanes>(formats, stage, budget.Method);
        if (budget.Method == StageMethod.Plain)
        {
            return;
        }

        _quantizer = new VectorQuantizer<TLanes>(formats, stage, budget.Error, _plain, parts.Overflows);
        if (stage.HasAdders())
        {
            _sums = new VectorSums<TLanes>(parts, stage, budget.Method, _productLimit);
        }
        else if (!formats.IsExactAt(stage) && budget.Method != StageMethod.Estimate)
        {
            _narrowed = new NarrowedProducts<TLanes>(formats, stage);
        }

        if (_operation == StageOperation.Line)
        {
            (_addend, _slope) = parts.LineOf(stage);
        }
    }

    private double FactorPeak => _factor?.Peak ?? Math.Max(Math.Abs(_slope.Real), Math.Abs(_slope.Imaginary));

    /// <param name="block">Holds the words of the stages before this one, and receives its own.</param>
    /// <param name="firstSample">The batch's first sample.</param>
    /// <param name="samples">The samples in the batch.</param>
    /// <param name="fused">A loop that runs this stage and all after it from this stage's sums, if there is one.</param>
    /// <returns>Whether the later stages have been run too.</returns>
    public bool Run(SampleBlock block, int firstSample, int samples, FusedStages<TLanes>? fused)
    {
        var batch = new BatchPlace(block, firstSample * _lanes, samples * _lanes);
        if (TryComputeScratch(batch.Count))
        {
            if (fused is not null && fused.TryRun(_scratch, batch))
            {
                return true;
            }

            _quantizer!.Run(new RowSource<TLanes>(_scratch, batch.Count), batch, _row);
        }
        else if (_quantizer is not null && _sums is null && _productLimit.Holds(FactorPeak, _input.Peak))
        {
            RunWithWholeProducts(_quantizer, batch);
        }
        else
        {
            // Doubles cannot serve this stage, or its estimate would miss an overflow in this batch.
            _plain.Compute(batch, 0, batch.Count, _row);
            _row.MeasurePeak<TLanes>(batch.Count);
        }

        return false;
    }

    /// <summary>Sums and narrowed products have loops of their own, before the quantizer's.</summary>
    private bool TryComputeScratch(int count)
    {
        if (_narrowed is null)
        {
            return _sums is not null && _sums.TryCompute(_input, _scratch);
        }

        ref readonly ProductRounder<TLanes> rounder = ref _productLimit.For(FactorPeak, _input.Peak);
        switch (_operation)
        {
            case StageOperation.SquaredMagnitude:
                _narrowed.SquaredMagnitude(rounder, _input, count, _scratch);
                break;
            case StageOperation.Line:
                _narrowed.Line(rounder, _addend, _slope, _input, count, _scratch);
                break;
            case StageOperation.Product:
                _narrowed.Product(rounder, _factor!, _input, count, _scratch);
                break;
            default:
                throw new UnreachableException();
        }

        return true;
    }

    /// <summary>These values are cheap enough to be computed inside the quantizer's loop.</summary>
    private void RunWithWholeProducts(VectorQuantizer<TLanes> quantizer, BatchPlace batch)
    {
        switch (_operation)
        {
            case StageOperation.SquaredMagnitude:
                quantizer.Run(new SquaredMagnitudeSource<TLanes>(_input, batch.Count, _toLsbs), batch, _row);
                break;
            case StageOperation.Line:
                quantizer.Run(new LineSource<TLanes>(_input, batch.Count, _addend, _slope * _toLsbs), batch, _row);
                break;
            case StageOperation.Product:
                quantizer.Run(new ProductSource<TLanes>(_factor!, _input, batch.Count, _toLsbs), batch, _row);
                break;
            default:
                throw new UnreachableException();
        }
    }
}
