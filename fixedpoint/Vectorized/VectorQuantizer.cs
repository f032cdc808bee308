using System.Runtime.CompilerServices;

namespace LeoHybrid.FixedPoint;

/// <summary>
/// A stage's Q(·) over a row. The quick pass takes it that no value overflows or is in doubt, and checks that it was right. The careful
/// pass handles overflow, and leaves to the plain definition each value that doubles cannot place on one side of a threshold.
/// </summary>
/// <param name="formats">The formats.</param>
/// <param name="stage">The stage.</param>
/// <param name="error">The most that a value can be off, in LSBs.</param>
/// <param name="plain">Computes one word as it is defined.</param>
/// <param name="overflows">Counts the values that overflow.</param>
internal sealed class VectorQuantizer<TLanes>(DatapathFormats formats, Signal stage, double error, PlainStage plain, OverflowCounts overflows)
    where TLanes : struct, ILanes<TLanes>
{
    private readonly FixedFormat _format = formats[stage];
    private readonly VectorRounder<TLanes> _rounder = new(formats.StageRounder(stage));
    private readonly WordPacker<TLanes> _packer = new(formats[stage]);
    private readonly bool _isComplex = stage.IsComplex();
    private readonly bool _roundsToEven = error == 0 && (formats[stage].Rounding == Rounding.HalfEven || formats.Shift(stage) <= 0);

    /// <summary>Quantizes some values into a row, and into the block's words.</summary>
    public void Run<TSource>(TSource source, BatchPlace batch, ComplexRow row)
        where TSource : struct, IValueSource<TLanes>, allows ref struct
    {
        ref double packed = ref batch.WordsOf(stage);
        row.Peak = _roundsToEven ? QuickToEven(source, batch.Count, row, ref packed) : Quick(source, batch.Count, row, ref packed);
        if (!(row.Peak < _format.Highest))
        {
            Careful(source, batch, row, ref packed);
            row.MeasurePeak<TLanes>(batch.Count);
        }
    }

    /// <summary>The default mode, in which storing a value is all of its rounding.</summary>
    /// <returns>A bound on the words' magnitude.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double QuickToEven<TSource>(TSource source, int count, ComplexRow row, ref double packed)
        where TSource : struct, IValueSource<TLanes>, allows ref struct
    {
        var output = new WordRow(_packer, _isComplex, row, count, ref packed);
        TLanes peak = default;
        for (nint i = 0; i < count; i += TLanes.Count)
        {
            source.At(i, out TLanes real, out TLanes imaginary);
            output.Store(i, real, imaginary);
            peak = TLanes.Peak(peak, real, imaginary);
        }

        return peak.Largest() + 1;
    }

    /// <returns>A bound on the words' magnitude, or infinity if one is in doubt.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Quick<TSource>(TSource source, int count, ComplexRow row, ref double packed)
        where TSource : struct, IValueSource<TLanes>, allows ref struct
    {
        var output = new WordRow(_packer, _isComplex, row, count, ref packed);
        VectorRounder<TLanes> rounder = _rounder;
        TLanes peak = default;
        TLanes doubt = default;
        bool inexact = error > 0;
        for (nint i = 0; i < count; i += TLanes.Count)
        {
            source.At(i, out TLanes real, out TLanes imaginary);
            TLanes roundedReal = rounder.Round(real);
            TLanes roundedImaginary = rounder.Round(imaginary);
            output.Store(i, roundedReal, roundedImaginary);
            peak = TLanes.Peak(peak, roundedReal, roundedImaginary);
            if (inexact)
            {
                doubt = TLanes.Max(doubt, Doubt(real, roundedReal, imaginary, roundedImaginary));
            }
        }

        return IsInDoubt(doubt) ? double.PositiveInfinity : peak.Largest();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Careful<TSource>(TSource source, BatchPlace batch, ComplexRow row, ref double packed)
        where TSource : struct, IValueSource<TLanes>, allows ref struct
    {
        var output = new WordRow(_packer, _isComplex, row, batch.Count, ref packed);
        VectorRounder<TLanes> rounder = _rounder;
        long overflowed = 0;
        for (int i = 0; i < batch.Count; i += TLanes.Count)
        {
            source.At(i, out TLanes real, out TLanes imaginary);
            TLanes roundedReal = rounder.Round(real);
            TLanes roundedImaginary = rounder.Round(imaginary);

            // The spare lanes of a last vector hold stale values, which must not be counted.
            if (i + TLanes.Count > batch.Count || IsInDoubt(Doubt(real, roundedReal, imaginary, roundedImaginary)))
            {
                plain.Compute(batch, i, Math.Min(batch.Count, i + TLanes.Count), row);
                continue;
            }

            TLanes wordReal = rounder.Limit(roundedReal);
            TLanes wordImaginary = rounder.Limit(roundedImaginary);
            overflowed += (2 * TLanes.Count) - TLanes.CountEqual(wordReal, roundedReal) - TLanes.CountEqual(wordImaginary, roundedImaginary);
            output.Store(i, wordReal, wordImaginary);
        }

        overflows.Add(stage, overflowed);
    }

    /// <summary>How far values are from the middle of those that give their words. At a half they are on a threshold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes Doubt(TLanes real, TLanes roundedReal, TLanes imaginary, TLanes roundedImaginary)
    {
        TLanes ofReal = (_rounder.Biased(real) - roundedReal).Abs();
        return _isComplex ? TLanes.Max(ofReal, (_rounder.Biased(imaginary) - roundedImaginary).Abs()) : ofReal;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsInDoubt(TLanes doubt) => error > 0 && TLanes.AnyAtLeast(doubt, TLanes.Broadcast(0.5 - error));

    /// <summary>Where a stage's words go: as doubles to the next stage, and packed into the block.</summary>
    private readonly ref struct WordRow(WordPacker<TLanes> packer, bool isComplex, ComplexRow row, int count, ref double packed)
    {
        private readonly ref double _packed = ref packed;
        private readonly ref double _reals = ref row.Real.First(count);
        private readonly ref double _imaginaries = ref row.Imaginary.First(count);
        private readonly WordPacker<TLanes> _packer = packer;

        /// <summary>Rounds values to the nearest integers, ties to even, and stores those.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Store(nint index, TLanes real, TLanes imaginary)
        {
            TLanes magic = _packer.Magic;
            real += magic;
            imaginary += magic;
            TLanes word = _packer.Real(real);
            (real - magic).Store(ref _reals, index);
            if (isComplex)
            {
                word = _packer.Complex(real, imaginary);
                (imaginary - magic).Store(ref _imaginaries, index);
            }

            word.Store(ref _packed, index);
        }
    }
}
