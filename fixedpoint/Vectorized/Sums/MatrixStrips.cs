using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace LeoHybrid.FixedPoint;

/// <summary>The factors of a sum of products, cut into strips one vector high. Each keeps only the columns in which it has entries.</summary>
internal sealed class MatrixStrips<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private readonly AlignedArray<double> _entries;
    private readonly int _length;

    /// <summary>Lays out a stage's factors, each times a power of two.</summary>
    public MatrixStrips(BeamformerShape shape, DatapathFormats formats, BeamWords beam, Signal stage, double scale)
    {
        StageRule rule = stage.Rule();
        int terms = shape.Terms(stage);
        Rows = shape.WordsPerSample(stage);
        Columns = shape.WordsPerSample(rule.Input);
        Strips = new Strip[(Rows + TLanes.Count - 1) / TLanes.Count];
        for (int strip = 0; strip < Strips.Length; strip++)
        {
            int first = shape.FirstOperand(stage, strip * TLanes.Count, rule.Input);
            int end = shape.FirstOperand(stage, Math.Min(Rows, (strip + 1) * TLanes.Count) - 1, rule.Input) + terms;
            Strips[strip] = new Strip(_length, first, end - first);
            _length += (end - first) * 2 * TLanes.Count;
        }

        _entries = new AlignedArray<double>(_length);
        ulong[] words = beam.Operand(rule.Factor, shape, formats);
        FixedFormat format = formats[rule.Factor];
        for (int row = 0; row < Rows; row++)
        {
            Strip strip = Strips[row / TLanes.Count];
            int firstColumn = shape.FirstOperand(stage, row, rule.Input) - strip.FirstColumn;
            for (int term = 0; term < terms; term++)
            {
                (long real, long imaginary) = format.Unpack(words[(row * terms) + term]);
                int at = strip.Offset + ((firstColumn + term) * 2 * TLanes.Count) + (row % TLanes.Count);
                _entries[at] = real * scale;
                _entries[at + TLanes.Count] = imaginary * scale;
                Peak = Math.Max(Peak, Math.Max(Math.Abs(real), Math.Abs(imaginary)));
            }
        }
    }

    public int Rows { get; }

    public int Columns { get; }

    public Strip[] Strips { get; }

    /// <summary>The largest part of any factor, before it is scaled.</summary>
    public double Peak { get; }

    /// <summary>A strip's entries: for each column a vector of real parts, then one of imaginary parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref double EntriesOf(Strip strip)
    {
        Debug.Assert(strip.FirstColumn + strip.Columns <= Columns, "A strip must not read past its sample's inputs.");
        return ref Unsafe.Add(ref _entries.First(strip.Offset + (strip.Columns * 2 * TLanes.Count)), strip.Offset);
    }

    internal readonly record struct Strip(int Offset, int FirstColumn, int Columns);
}
