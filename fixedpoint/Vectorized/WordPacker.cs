using System.Runtime.CompilerServices;

namespace LeoHybrid.FixedPoint;

/// <summary>Turns vectors of values in a format's LSBs into its words. A value that is out of range gives a meaningless word.</summary>
/// <remarks>
/// Adding <see cref="Magic"/> rounds a value to the nearest integer, ties to even, and leaves that in the low bits in offset binary.
/// An XOR with the constant's own bits then gives two's complement and clears the bits above it, so no mask is needed.
/// </remarks>
internal readonly struct WordPacker<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private readonly TLanes _flip;
    private readonly TLanes _mask;
    private readonly int _width;

    public WordPacker(FixedFormat format)
    {
        double offset = format.IsSigned ? format.Highest + 1 : 0;
        Magic = TLanes.Broadcast(VectorRounder<TLanes>.Magic + offset);
        _mask = TLanes.Broadcast(BitConverter.UInt64BitsToDouble(format.Mask));
        _width = format.Width;
        _flip = TLanes.Pack(Magic, Magic, default, _width);
    }

    public TLanes Magic { get; }

    /// <summary>The words of two parts that have had <see cref="Magic"/> added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes Complex(TLanes real, TLanes imaginary) => TLanes.Pack(real, imaginary, _flip, _width);

    /// <summary>The words of real values that have had <see cref="Magic"/> added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes Real(TLanes value) => value ^ Magic;

    /// <summary>The integers in complex words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Unpack(TLanes words, out TLanes real, out TLanes imaginary)
    {
        real = (((words >>> _width) & _mask) ^ Magic) - Magic;
        imaginary = ((words & _mask) ^ Magic) - Magic;
    }
}
