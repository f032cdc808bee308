using System.Diagnostics;
using System.Runtime.InteropServices;

namespace LeoHybrid.FixedPoint;

/// <summary>Values that start on a cache line, since a vector that straddles two costs double. A whole vector fits past the end.</summary>
internal sealed unsafe class AlignedArray<T>
    where T : unmanaged
{
    private const int LineBytes = 64;

    private readonly T[] _array;
    private readonly int _start;
    private readonly int _length;

    public AlignedArray(int length)
    {
        _length = length;
        _array = GC.AllocateArray<T>(checked(length + (2 * LineBytes / sizeof(T))), pinned: true);
        _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_array, 0) & (LineBytes - 1)) / sizeof(T);
    }

    public Span<T> Values => _array.AsSpan(_start, _length);

    public ref T this[int index] => ref _array[_start + index];

    /// <summary>The first of some values, for unchecked vector access to them.</summary>
    public ref T First(int count)
    {
        Debug.Assert(count <= _length, "The values must lie inside the array.");
        return ref _array[_start];
    }
}
