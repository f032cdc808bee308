namespace LeoHybrid.FixedPoint;

/// <summary>How the vector kernel computes a stage.</summary>
internal enum StageMethod
{
    /// <summary>Doubles hold every product and sum.</summary>
    Exact,

    /// <summary>Doubles hold the narrowed products, and each wider product before that as a whole part and a remainder.</summary>
    SplitProducts,

    /// <summary>Doubles come near the value, with no product or sum narrowed. The plain definition takes what that leaves open.</summary>
    Estimate,

    /// <summary>Doubles cannot serve.</summary>
    Plain,
}

/// <summary>Whether doubles can compute a stage, and how far they may then be from its exact value.</summary>
/// <param name="Method">How the stage is computed.</param>
/// <param name="Error">The most that an estimate can be off, in the stage's LSBs.</param>
internal readonly record struct DoubleBudget(StageMethod Method, double Error = 0)
{
    /// <summary>A double has 53 bits. Rounding takes one for the bias, one for the carry, and one for the constant that it adds.</summary>
    public const int ExactBits = 50;

    // Past this, so many values need a second look that the plain kernel is as fast.
    private const double LargestUsefulError = 1.0 / 16;

    public static DoubleBudget Of(BeamformerShape shape, DatapathFormats formats, Signal stage)
    {
        int valueBits = StageModel.ValueBits(shape, formats, stage);
        int shift = formats.Shift(stage);
        int lsbBits = valueBits - shift;
        int productShift = formats.ProductRounder(stage)?.Shift ?? 0;
        if (lsbBits > ExactBits)
        {
            return new DoubleBudget(StageMethod.Plain);
        }

        if (valueBits <= ExactBits && shift <= ExactBits && productShift <= ExactBits)
        {
            bool productsFit = StageModel.ExactBits(shape, formats, stage) <= ExactBits;
            return new DoubleBudget(productsFit ? StageMethod.Exact : StageMethod.SplitProducts);
        }

        // Each product, each addition and the bias may round once, by half a last bit of a value under twice the largest.
        int roundings = (4 * shape.Terms(stage)) + 4;
        double error = roundings * Math.ScaleB(1, Math.Max(lsbBits, 0) - 53);
        if (productShift > 0)
        {
            // Narrowing moves each of a term's two products by less than one of its own last bits.
            error += 2 * shape.Terms(stage) * Math.ScaleB(1, formats[stage].Fraction - formats.TermFraction(stage));
        }

        return error <= LargestUsefulError ? new DoubleBudget(StageMethod.Estimate, error) : new DoubleBudget(StageMethod.Plain);
    }
}
