using System.Runtime.CompilerServices;

namespace LeoHybrid.FixedPoint;

/// <summary>Some samples of a block, as words of one stage.</summary>
/// <param name="Block">The block.</param>
/// <param name="First">The batch's first word of the stage.</param>
/// <param name="Count">Its words of the stage.</param>
internal readonly record struct BatchPlace(SampleBlock Block, int First, int Count)
{
    /// <summary>A stage's words, for unchecked vector stores.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref double WordsOf(Signal stage) => ref Unsafe.As<ulong, double>(ref Block.First(stage, First, Count));
}

/// <summary>Computes words of one stage by the plain definition, from the block's words of the stages before it.</summary>
internal sealed class PlainStage(BeamformerShape shape, DatapathFormats formats, Signal stage, Lazy<SampleModel> model, OverflowCounts overflows)
{
    private readonly int _lanes = shape.WordsPerSample(stage);

    /// <summary>Computes a batch's words from one index up to another, into the block and a row.</summary>
    public void Compute(BatchPlace batch, int start, int end, ComplexRow row)
    {
        for (int index = start; index < end; index++)
        {
            (int sample, int lane) = Math.DivRem(batch.First + index, _lanes);
            model.Value.LoadOperands(stage, lane, batch.Block, sample);
            IntegerPair word = model.Value.Compute(stage, lane, overflows);
            batch.Block.Buffer(stage)[batch.First + index] = formats.Pack(stage, word);
            row.Set(index, word);
        }
    }
}
