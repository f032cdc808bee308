using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LeoHybrid.FixedPoint;

/// <summary>The exact values of a stage, in LSBs of its format, one vector at a time.</summary>
internal interface IExactValues<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    static abstract bool IsComplex { get; }

    void At(nint index, out TLanes real, out TLanes imaginary);
}

/// <summary>
/// Q(·) over a row. The vector pass is right wherever there is neither a tie nor an overflow. It notes whether it met one,
/// and those few values then go through <see cref="Stage"/>, so the modes have a single definition.
/// </summary>
internal sealed class VectorStage<TLanes>(Signal signal, DatapathFormats formats, EventCounts events, int length)
    where TLanes : struct, ILanes<TLanes>
{
    // Adding 1.5·2^52 rounds to the nearest integer and leaves its two's complement in the double's low bits.
    private const double Magic = 6755399441055744.0;

    private readonly Stage _stage = new(signal, formats, events);
    private readonly ComplexRow _suspects = new(0);
    private readonly double _lsbToExact = Math.ScaleB(1, formats.Shift(signal));

    /// <summary>The factor from the exact integer to LSBs of this stage.</summary>
    public double Scale { get; } = Math.ScaleB(1, -formats.Shift(signal));

    /// <summary>The integers that the last call gave.</summary>
    public ComplexRow Values { get; } = new(length);

    /// <summary>Quantizes <paramref name="count"/> values into <see cref="Values"/>, and into the block from word <paramref name="first"/>.</summary>
    public void Quantize<TExact>(TExact exact, int count, SampleBlock block, int first)
        where TExact : struct, IExactValues<TLanes>, allows ref struct
    {
        Span<ulong> words = block.Buffer(signal).AsSpan(first, count + SampleBlock.Padding);
        if (!RoundAll(exact, count, ref Unsafe.As<ulong, double>(ref MemoryMarshal.GetReference(words))))
        {
            Repair(exact, count, words);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Round(TLanes value, Rounding rounding, TLanes magic) =>
        (rounding <= Rounding.TowardZero ? value.RoundDirected(rounding) : value) + magic;

    /// <returns>Whether every value was surely no tie and in range.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool RoundAll<TExact>(TExact exact, nint count, ref double words)
        where TExact : struct, IExactValues<TLanes>, allows ref struct
    {
        FixedFormat format = _stage.Format;
        (Rounding rounding, int width) = (format.Rounding, format.Width);
        TLanes magic = TLanes.Broadcast(Magic);
        TLanes half = TLanes.Broadcast(0.5);
        TLanes mask = TLanes.Broadcast(BitConverter.UInt64BitsToDouble(format.Mask));
        ref double re = ref Values.FirstReal;
        ref double im = ref Values.FirstImaginary;
        TLanes peak = default;
        TLanes error = default;
        for (nint i = 0; i < count; i += TLanes.Count)
        {
            exact.At(i, out TLanes real, out TLanes imaginary);
            TLanes word = Round(real, rounding, magic);
            (word - magic).Store(ref re, i);
            TLanes size = real.Abs();
            TLanes distance = (real - (real + magic - magic)).Abs();
            word &= mask;
            if (TExact.IsComplex)
            {
                TLanes lower = Round(imaginary, rounding, magic);
                (lower - magic).Store(ref im, i);
                size = TLanes.Max(size, imaginary.Abs());
                distance = TLanes.Max(distance, (imaginary - (imaginary + magic - magic)).Abs());
                word = (word << width) | (lower & mask);
            }

            word.Store(ref words, i);
            peak = TLanes.Max(peak, size);
            error = TLanes.Max(error, distance);
        }

        return !TLanes.AnyEqual(error, half) && !TLanes.AnyAtLeast(peak, TLanes.Broadcast(format.Highest));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Repair<TExact>(TExact exact, int count, Span<ulong> words)
        where TExact : struct, IExactValues<TLanes>, allows ref struct
    {
        for (int i = NextSuspect(exact, 0, count); i < count; i = NextSuspect(exact, i + TLanes.Count, count))
        {
            for (int lane = 0; lane < Math.Min(TLanes.Count, count - i); lane++)
            {
                long real = _stage.Quantize((long)(_suspects.Real[lane] * _lsbToExact), Part.Real);
                long imaginary = TExact.IsComplex ? _stage.Quantize((long)(_suspects.Imaginary[lane] * _lsbToExact), Part.Imaginary) : 0;
                (Values.Real[i + lane], Values.Imaginary[i + lane]) = (real, imaginary);
                words[i + lane] = TExact.IsComplex ? _stage.Format.Pack(real, imaginary) : (ulong)real;
            }
        }
    }

    /// <summary>Finds the next vector that may hold a tie or an overflow, and keeps its exact values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NextSuspect<TExact>(TExact exact, int start, int count)
        where TExact : struct, IExactValues<TLanes>, allows ref struct
    {
        TLanes magic = TLanes.Broadcast(Magic);
        TLanes half = TLanes.Broadcast(0.5);
        TLanes highest = TLanes.Broadcast(_stage.Format.Highest);
        for (int i = start; i < count; i += TLanes.Count)
        {
            exact.At(i, out TLanes real, out TLanes imaginary);
            TLanes distance = TLanes.Max((real - (real + magic - magic)).Abs(), (imaginary - (imaginary + magic - magic)).Abs());
            if (TLanes.AnyEqual(distance, half) || TLanes.AnyAtLeast(TLanes.Max(real.Abs(), imaginary.Abs()), highest))
            {
                real.Store(ref _suspects.FirstReal, 0);
                imaginary.Store(ref _suspects.FirstImaginary, 0);
                return i;
            }
        }

        return count;
    }
}
