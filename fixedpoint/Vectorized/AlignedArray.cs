using System.Diagnostics;
using System.Runtime.InteropServices;

namespace LeoHybrid.FixedPoint;

/// <summary>Values that start on a cache line, since a vector that straddles two costs double. A whole vector fits past the end.</summary>
internal sealed unsafe class AlignedArray<T>
    where T : unmanaged
{
    private const int LineBytes = 64;

    private readonly T[] _array;
    private readonly int _length;
    private int _start;

    /// <param name="length">How many values.</param>
    /// <param name="pinned">Whether they stay aligned for good. Only a full collection frees a pinned array.</param>
    public AlignedArray(int length, bool pinned = true)
    {
        _length = length;
        _array = GC.AllocateArray<T>(checked(length + (2 * LineBytes / sizeof(T))), pinned);
        Realign();
    }

    public Span<T> Values => _array.AsSpan(_start, _length);

    public ref T this[int index] => ref _array[_start + index];

    /// <summary>Finds the cache line again after the collector may have moved the array, which costs only speed. The values are lost.</summary>
    public void Realign() => _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_array, 0) & (LineBytes - 1)) / sizeof(T);

    /// <summary>The first of some values, for unchecked vector access to them.</summary>
    public ref T First(int count)
    {
        Debug.Assert(count <= _length, "The values must lie inside the array.");
        return ref _array[_start];
    }
}
