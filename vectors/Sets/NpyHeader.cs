using System.Text;

namespace LeoHybrid.Vectors;

/// <summary>The header of a NumPy file, version 1.0, of little-endian complex128 in row order.</summary>
internal static class NpyHeader
{
    /// <summary>A multiple of 64, as the format asks, with room for any shape.</summary>
    public const int Length = 128;

    public static byte[] For(long rows, int columns)
    {
        const int Rest = Length - 10;
        string fields = FormattableString.Invariant($"{{'descr': '<c16', 'fortran_order': False, 'shape': ({rows}, {columns}), }}");
        return [0x93, .. "NUMPY"u8, 1, 0, Rest, 0, .. Encoding.ASCII.GetBytes(fields.PadRight(Rest - 1) + "\n")];
    }
}
