namespace LeoHybrid.Hil;

/// <summary>Fields of up to 64 bits in a string of bytes, counted from the first byte's top bit as they go down the wire.</summary>
internal static class BitString
{
    public static ulong Mask(int bits) => bits >= 64 ? ulong.MaxValue : (1UL << bits) - 1;

    public static void Write(Span<byte> bytes, int start, int bits, ulong value)
    {
        while (bits > 0)
        {
            int taken = Math.Min(bits, 8 - (start % 8));
            int shift = 8 - (start % 8) - taken;
            bits -= taken;
            bytes[start / 8] = (byte)((bytes[start / 8] & ~(Mask(taken) << shift)) | (((value >> bits) & Mask(taken)) << shift));
            start += taken;
        }
    }

    public static ulong Read(ReadOnlySpan<byte> bytes, int start, int bits)
    {
        ulong value = 0;
        while (bits > 0)
        {
            int taken = Math.Min(bits, 8 - (start % 8));
            value = (value << taken) | (((ulong)bytes[start / 8] >> (8 - (start % 8) - taken)) & Mask(taken));
            (start, bits) = (start + taken, bits - taken);
        }

        return value;
    }
}
