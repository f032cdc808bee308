namespace LeoHybrid.FixedPoint;

/// <summary>The datapath as it is defined: every lane of every stage in turn.</summary>
internal sealed class PlainKernel(BeamformerShape shape, DatapathFormats formats, BeamWords beam, OverflowCounts overflows) : IKernel
{
    private readonly SampleModel _model = new(shape, formats, beam);

    public void Run(SampleBlock block)
    {
        for (int sample = 0; sample < block.Samples; sample++)
        {
            _model.Load(Signal.Symbol, block[Signal.Symbol][(sample * shape.Terminals)..]);
            for (int index = 0; index < Signals.Stages.Count; index++)
            {
                RunStage(Signals.Stages[index], block, sample);
            }
        }
    }

    private void RunStage(Signal stage, SampleBlock block, int sample)
    {
        int lanes = shape.WordsPerSample(stage);
        Span<ulong> words = block.Buffer(stage).Slice(sample * lanes, lanes);
        for (int lane = 0; lane < lanes; lane++)
        {
            words[lane] = formats.Pack(stage, _model.Compute(stage, lane, overflows));
        }
    }
}
