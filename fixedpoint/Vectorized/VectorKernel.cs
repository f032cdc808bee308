using System.Numerics;
using System.Runtime.CompilerServices;

namespace LeoHybrid.FixedPoint;

/// <summary>What the stages of a vector kernel share.</summary>
internal sealed class KernelParts(BeamformerShape shape, DatapathFormats formats, BeamWords beam, OverflowCounts overflows, int batch)
{
    public BeamformerShape Shape => shape;

    public DatapathFormats Formats => formats;

    public BeamWords Beam => beam;

    public OverflowCounts Overflows => overflows;

    /// <summary>The words of one batch of each stream, as doubles.</summary>
    public Dictionary<Signal, ComplexRow> Rows { get; } = Signals.Streams.ToDictionary(signal => signal, signal => new ComplexRow(batch * shape.WordsPerSample(signal)));

    /// <summary>Room for any stage's values before they are rounded.</summary>
    public ComplexRow Scratch { get; } = new(batch * Signals.Stages.Max(shape.WordsPerSample));

    /// <summary>The plain definition, which most runs never need.</summary>
    public Lazy<SampleModel> Model { get; } = new(() => new SampleModel(shape, formats, beam));

    /// <summary>A line's addend in its stage's LSBs, and its factor in its own.</summary>
    public (Complex Addend, Complex Slope) LineOf(Signal stage)
    {
        Complex ValueOf(Signal signal) => formats.Value(signal, beam.Operand(signal, shape, formats)[0]);
        StageRule rule = stage.Rule();
        return (ValueOf(rule.Addend!.Value) * (1 / formats[stage].Lsb), ValueOf(rule.Factor) * (1 / formats[rule.Factor].Lsb));
    }
}

/// <summary>The datapath on integers held in doubles, which have the wide multiply-add that 64-bit integers lack on AVX2 and NEON.</summary>
internal sealed class VectorKernel<TLanes> : IKernel
    where TLanes : struct, ILanes<TLanes>
{
    private const int Batch = VectorSums<TLanes>.Batch;

    private readonly int _terminals;
    private readonly WordPacker<TLanes> _symbolPacker;
    private readonly ComplexRow _symbols;
    private readonly VectorStage<TLanes>[] _stages;
    private readonly FusedStages<TLanes>? _fused;
    private readonly VectorStage<TLanes>? _firstFused;

    public VectorKernel(BeamformerShape shape, DatapathFormats formats, BeamWords beam, OverflowCounts overflows)
    {
        var parts = new KernelParts(shape, formats, beam, overflows, Batch);
        _terminals = shape.Terminals;
        _symbolPacker = new WordPacker<TLanes>(formats[Signal.Symbol]);
        _symbols = parts.Rows[Signal.Symbol];
        _stages = [.. Signals.Stages.Select(stage => new VectorStage<TLanes>(parts, stage))];
        _fused = FusedStages<TLanes>.For(parts);
        _firstFused = _fused is null ? null : _stages[^FusedStages<TLanes>.Stages.Count];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(SampleBlock block)
    {
        for (int sample = 0; sample < block.Samples; sample += Batch)
        {
            int samples = Math.Min(Batch, block.Samples - sample);
            Unpack(new BatchPlace(block, sample * _terminals, samples * _terminals));
            foreach (VectorStage<TLanes> stage in _stages)
            {
                bool ranTheRest = stage.Run(block, sample, samples, stage == _firstFused ? _fused : null);
                if (ranTheRest)
                {
                    break;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Unpack(BatchPlace batch)
    {
        ref double words = ref batch.WordsOf(Signal.Symbol);
        ref double reals = ref _symbols.Real.First(batch.Count);
        ref double imaginaries = ref _symbols.Imaginary.First(batch.Count);
        for (nint i = 0; i < batch.Count; i += TLanes.Count)
        {
            _symbolPacker.Unpack(TLanes.Load(ref words, i), out TLanes real, out TLanes imaginary);
            real.Store(ref reals, i);
            imaginary.Store(ref imaginaries, i);
        }

        _symbols.MeasurePeak<TLanes>(batch.Count);
    }
}
