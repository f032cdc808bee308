using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LeoHybrid.Reference;

/// <summary>How hard a precoder drives each amplifier, what they consume, and how far it may be scaled.</summary>
/// <param name="amplifier">The model that all of them follow.</param>
/// <param name="rows">The precoder's rows.</param>
/// <param name="amplifiersPerRow">How many amplifiers each row drives at the same level: Ng for a subarray's row of W.</param>
internal sealed class AmplifierLoad(AmplifierModel amplifier, int rows, int amplifiersPerRow = 1)
{
    // Limits are met with this much to spare, so that they still hold after V·W is rounded afresh.
    private const double Margin = 1e-12;
    private const int MaxSearchSteps = 200;

    /// <summary>ε of each row, padded with zeros to whole vectors.</summary>
    public double[] Inputs { get; } = new double[Lanes.Padded(rows)];

    [MethodImpl(Lanes.Hot)]
    public void Measure(ComplexMatrix precoder)
    {
        precoder.RequireShape(rows, precoder.Columns);
        for (int row = 0; row < rows; row += Lanes.Count)
        {
            Vector4d input = default;
            for (int k = 0; k < precoder.Columns; k++)
            {
                input += precoder.Load(row, k).SquaredMagnitude();
            }

            input.CopyTo(Inputs, row);
        }
    }

    /// <summary>P_PA in W, if the measured precoder were multiplied by a scale.</summary>
    [MethodImpl(Lanes.Hot)]
    public double Consumed(double scale = 1)
    {
        Vector4d sum = default;
        for (int row = 0; row < rows; row += Lanes.Count)
        {
            sum += amplifier.ConsumedPower(Lanes.Load(Inputs, row) * (scale * scale));
        }

        return amplifiersPerRow * Lanes.Sum(sum);
    }

    /// <summary>The largest scale, up to a ceiling, that keeps the measured precoder within a consumption and the drive limit.</summary>
    [MethodImpl(Lanes.Hot)]
    public double LargestScale(double consumption, double ceiling = double.PositiveInfinity)
    {
        double peak = 0;
        foreach (double input in Inputs)
        {
            peak = Math.Max(peak, input);
        }

        if (peak == 0)
        {
            return 1;
        }

        // With no drive limit, the scale is bounded by the busiest amplifier consuming everything alone.
        double target = consumption * (1 - Margin);
        double high = Math.Min(ceiling, Math.Sqrt(amplifier.DriveLimit * (1 - Margin) / peak));
        high = double.IsFinite(high) ? high : Math.Sqrt(amplifier.InputFor(Square(consumption / amplifier.ConsumptionFactor)) / peak);
        double low = 0, shortfall = target, excess = Consumed(high) - target;
        if (excess <= 0)
        {
            return high;
        }

        // Consumption is almost proportional to the scale, so the bracket is cut at the chord (the Illinois rule), not in half.
        for (int step = 0, lastSide = 0; step < MaxSearchSteps; step++)
        {
            double scale = low + ((high - low) * (shortfall / (shortfall + excess)));
            double error = Consumed(scale) - target;
            if (Math.Abs(error) <= 0.5 * Margin * target)
            {
                return scale;
            }

            (low, shortfall, high, excess) = error < 0
                ? (scale, -error, high, lastSide < 0 ? 0.5 * excess : excess)
                : (low, lastSide > 0 ? 0.5 * shortfall : shortfall, scale, error);
            lastSide = error < 0 ? -1 : 1;
        }

        return low;
    }

    /// <summary>Scales each row that passes the drive limit down to it, and then the whole precoder down to a budget.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Project(ComplexMatrix precoder, double budget)
    {
        Measure(precoder);
        Vector4d limit = Lanes.All(amplifier.DriveLimit);
        for (int row = 0; row < rows; row += Lanes.Count)
        {
            Vector4d input = Lanes.Load(Inputs, row);
            if (Vector256.GreaterThanAny(input, limit))
            {
                Vector4d factor = Vector256.Sqrt(limit / Vector256.Max(input, limit));
                Vector256.Min(input, limit).CopyTo(Inputs, row);
                for (int k = 0; k < precoder.Columns; k++)
                {
                    precoder.Store(row, k, precoder.Load(row, k) * factor);
                }
            }
        }

        precoder.Scale(LargestScale(budget, ceiling: 1));
    }

    private static double Square(double x) => x * x;
}
