using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace LeoHybrid.Vectors;

/// <summary>Writes a .mem file: one word a line, in exactly ceil(bits/4) hex digits, each line ending in LF.</summary>
internal sealed class MemWriter(Stream stream, int bits) : IDisposable
{
    private const int BufferSize = 1 << 16;

    // Each line is stored as 16 digits, of which the next line overwrites the surplus.
    private const int LongestLine = 17;

    private readonly int _digits = Digits(bits);
    private readonly byte[] _buffer = ArrayPool<byte>.Shared.Rent(BufferSize);

    public static int Digits(int bits) => (bits + 3) / 4;

    /// <summary>A word as it stands in a file.</summary>
    public static string Hex(ulong word, int bits) => word.ToString($"x{Digits(bits)}", null);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(ReadOnlySpan<ulong> words)
    {
        int digits = _digits;
        int length = 0;
        foreach (ulong word in words)
        {
            if (length + LongestLine > BufferSize)
            {
                stream.Write(_buffer, 0, length);
                length = 0;
            }

            Span<byte> line = _buffer.AsSpan(length, LongestLine);
            ulong aligned = word << (64 - (4 * digits));
            BinaryPrimitives.WriteUInt64BigEndian(line, EightDigits(aligned >> 32));
            if (digits > 8)
            {
                BinaryPrimitives.WriteUInt64BigEndian(line[8..], EightDigits((uint)aligned));
            }

            line[digits] = (byte)'\n';
            length += digits + 1;
        }

        stream.Write(_buffer, 0, length);
    }

    public void Dispose()
    {
        ArrayPool<byte>.Shared.Return(_buffer);
        stream.Dispose();
    }

    /// <summary>Spreads eight nibbles over eight bytes and turns each into its character, with no branch or table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong EightDigits(ulong nibbles)
    {
        nibbles = (nibbles | (nibbles << 16)) & 0x0000FFFF0000FFFF;
        nibbles = (nibbles | (nibbles << 8)) & 0x00FF00FF00FF00FF;
        nibbles = (nibbles | (nibbles << 4)) & 0x0F0F0F0F0F0F0F0F;
        ulong letters = ((nibbles + 0x0606060606060606) >> 4) & 0x0101010101010101;
        return nibbles + 0x3030303030303030 + (letters * ('a' - '0' - 10));
    }
}
