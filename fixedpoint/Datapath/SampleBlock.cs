using System.Runtime.CompilerServices;

namespace LeoHybrid.FixedPoint;

/// <summary>The words of every stage for a run of samples. One block can be reused for a stream of any length.</summary>
public sealed class SampleBlock
{
    private const int WordsThatStayInCache = 4096;

    private readonly AlignedArray<ulong>[] _words = new AlignedArray<ulong>[Signals.All.Count];

    /// <summary>Makes room for a number of samples.</summary>
    public SampleBlock(BeamformerShape shape, int capacity)
    {
        ArgumentNullException.ThrowIfNull(shape);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(capacity);
        Shape = shape;
        Capacity = capacity;
        foreach (Signal signal in Signals.Streams)
        {
            _words[(int)signal] = new AlignedArray<ulong>(checked(capacity * shape.WordsPerSample(signal)), pinned: false);
        }
    }

    /// <summary>Makes room for as many samples as suit streaming.</summary>
    internal SampleBlock(BeamformerShape shape)
        : this(shape, 4 * Math.Max(1, WordsThatStayInCache / (4 * Math.Max(shape.Antennas, shape.Terminals))))
    {
    }

    /// <summary>The most samples that the block can hold.</summary>
    public int Capacity { get; }

    /// <summary>The samples that it holds.</summary>
    public int Samples { get; private set; }

    internal BeamformerShape Shape { get; }

    /// <summary>The words of the symbols or of one stage, sample by sample.</summary>
    public ReadOnlySpan<ulong> this[Signal signal]
    {
        get
        {
            int words = Samples * Shape.WordsPerSample(signal);
            return Buffer(signal)[..words];
        }
    }

    /// <summary>Takes new symbols, which may lie in this block, and gives up the words of the stages.</summary>
    internal void Start(ReadOnlySpan<ulong> symbols)
    {
        foreach (AlignedArray<ulong>? words in _words)
        {
            words?.Realign();
        }

        symbols.CopyTo(Buffer(Signal.Symbol));
        Samples = symbols.Length / Shape.Terminals;
    }

    internal Span<ulong> Buffer(Signal signal) => _words[(int)signal].Values;

    /// <summary>The first of some words of a signal, for unchecked vector access to them.</summary>
    internal ref ulong First(Signal signal, int start, int count) => ref Unsafe.Add(ref _words[(int)signal].First(start + count), start);
}
