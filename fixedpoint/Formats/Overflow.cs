namespace LeoHybrid.FixedPoint;

/// <summary>What a rounded value outside the format's range becomes. The numbers are those of the HDL parameters.</summary>
public enum Overflow
{
    /// <summary>The nearest word in range.</summary>
    Saturate = 0,

    /// <summary>The same, but never the most negative word. On an unsigned format it is <see cref="Saturate"/>.</summary>
    SaturateSymmetric = 1,

    /// <summary>The value's low bits.</summary>
    Wrap = 2,
}
