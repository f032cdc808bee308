using System.Runtime.CompilerServices;

namespace LeoHybrid.Reference;

/// <summary>The phases of an r-bit shifter, (code + ½)/2^r turns. Distances are taken on the circle.</summary>
internal static class PhaseGrid
{
    [MethodImpl(Lanes.Inline)]
    public static int NearestCode(double turns, int bits) => (int)((long)Math.Floor(turns * (1 << bits)) & ((1 << bits) - 1));

    [MethodImpl(Lanes.Inline)]
    public static double Turns(int code, int bits) => (code + 0.5) / (1 << bits);

    /// <summary>The nearest phase of the grid, from 0 to 1 turn.</summary>
    [MethodImpl(Lanes.Inline)]
    public static double Nearest(double turns, int bits) => Turns(NearestCode(turns, bits), bits);

    /// <summary>How far the nearest phase of the grid is, in turns.</summary>
    [MethodImpl(Lanes.Inline)]
    public static double Distance(double turns, int bits)
    {
        double steps = turns * (1 << bits);
        return Math.Abs(steps - Math.Floor(steps) - 0.5) / (1 << bits);
    }
}
