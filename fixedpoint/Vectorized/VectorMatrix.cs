using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LeoHybrid.FixedPoint;

/// <summary>A complex matrix cut into strips one vector high, each keeping only the columns in which it has entries.</summary>
internal sealed class VectorMatrix<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>Samples multiplied at once. Their eight sums hide the latency of two multiply-add units.</summary>
    public const int Batch = 4;

    private readonly int _rows;
    private readonly int _columns;
    private readonly (int Offset, int FirstColumn, int Columns)[] _strips;
    private readonly double[] _entries;

    /// <summary>Lays out a matrix whose row i has entries in <paramref name="span"/> columns from column i / <paramref name="group"/>.</summary>
    public VectorMatrix(int rows, int columns, int group, int span, Func<int, int, (long Real, long Imaginary)> entry, double scale)
    {
        (_rows, _columns) = (rows, columns);
        _strips = new (int, int, int)[(rows + TLanes.Count - 1) / TLanes.Count];
        int length = 0;
        for (int strip = 0; strip < _strips.Length; strip++)
        {
            int first = strip * TLanes.Count / group;
            int last = ((Math.Min(rows, (strip + 1) * TLanes.Count) - 1) / group) + span - 1;
            _strips[strip] = (length, first, last - first + 1);
            length += (last - first + 1) * 2 * TLanes.Count;
        }

        _entries = new double[length];
        for (int row = 0; row < rows; row++)
        {
            (int offset, int first, _) = _strips[row / TLanes.Count];
            for (int column = row / group; column < (row / group) + span; column++)
            {
                (long real, long imaginary) = entry(row, column);
                int at = offset + ((column - first) * 2 * TLanes.Count) + (row % TLanes.Count);
                (_entries[at], _entries[at + TLanes.Count]) = (real * scale, imaginary * scale);
            }
        }
    }

    /// <summary>Multiplies <see cref="Batch"/> vectors that lie one after another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(ComplexRow input, ComplexRow output)
    {
        nint columns = _columns;
        nint rows = _rows;

        // The last strip spills into the next sample's first rows, so it goes first and is overwritten.
        for (int strip = _strips.Length - 1; strip >= 0; strip--)
        {
            (int offset, int first, int count) = _strips[strip];
            ref double entries = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_entries), offset);
            ref double re = ref Unsafe.Add(ref input.FirstReal, first);
            ref double im = ref Unsafe.Add(ref input.FirstImaginary, first);
            TLanes re0 = default, im0 = default, re1 = default, im1 = default, re2 = default, im2 = default, re3 = default, im3 = default;
            for (int column = 0; column < count; column++)
            {
                TLanes a = TLanes.Load(ref entries, 0);
                TLanes b = TLanes.Load(ref entries, TLanes.Count);
                TLanes minusB = default(TLanes) - b;
                Accumulate(a, b, minusB, ref re, ref im, 0, ref re0, ref im0);
                Accumulate(a, b, minusB, ref re, ref im, columns, ref re1, ref im1);
                Accumulate(a, b, minusB, ref re, ref im, 2 * columns, ref re2, ref im2);
                Accumulate(a, b, minusB, ref re, ref im, 3 * columns, ref re3, ref im3);
                entries = ref Unsafe.Add(ref entries, 2 * TLanes.Count);
                re = ref Unsafe.Add(ref re, 1);
                im = ref Unsafe.Add(ref im, 1);
            }

            re = ref Unsafe.Add(ref output.FirstReal, strip * TLanes.Count);
            im = ref Unsafe.Add(ref output.FirstImaginary, strip * TLanes.Count);
            re0.Store(ref re, 0);
            im0.Store(ref im, 0);
            re1.Store(ref re, rows);
            im1.Store(ref im, rows);
            re2.Store(ref re, 2 * rows);
            im2.Store(ref im, 2 * rows);
            re3.Store(ref re, 3 * rows);
            im3.Store(ref im, 3 * rows);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(TLanes a, TLanes b, TLanes minusB, ref double re, ref double im, nint at, ref TLanes sumRe, ref TLanes sumIm)
    {
        TLanes c = TLanes.Broadcast(Unsafe.Add(ref re, at));
        TLanes d = TLanes.Broadcast(Unsafe.Add(ref im, at));
        sumRe = TLanes.MultiplyAdd(minusB, d, TLanes.MultiplyAdd(a, c, sumRe));
        sumIm = TLanes.MultiplyAdd(b, c, TLanes.MultiplyAdd(a, d, sumIm));
    }
}
