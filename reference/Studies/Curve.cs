using System.Globalization;

namespace LeoHybrid.Reference;

/// <summary>A measurement along an axis, with a sample from every draw at each point.</summary>
internal sealed record Curve(string Name, double[] X, double[][] Samples)
{
    public int Last => X.Length - 1;

    public IEnumerable<int> Points => Enumerable.Range(0, X.Length);

    /// <summary>The point with the highest mean.</summary>
    public int Peak => Points.MaxBy(Mean);

    /// <summary>The first point from which the curve stays near its last value. It is the last point if the curve has not levelled off.</summary>
    public int Saturation => Points.FirstOrDefault(from => Points.Skip(from).All(point => Over(point, this, Last).IsSmall), Last);

    public double Mean(int point) => Samples[point].Average();

    /// <summary>
    /// How far a point lies above one of another curve, as a share of that one's mean. The samples are paired by draw, which cancels the
    /// luck of where the terminals fell.
    /// </summary>
    public Margin Over(int point, Curve other, int otherPoint) =>
        new(Estimate.Of([.. Samples[point].Zip(other.Samples[otherPoint], (a, b) => a - b)]).Over(other.Mean(otherPoint)));

    public Margin Over(Curve other, int point) => Over(point, other, point);

    /// <summary>The <see cref="Margin"/> of each point over a baseline's samples, in percent.</summary>
    public Curve PercentOver(Func<int, double[]> baseline) => this with
    {
        Samples = [.. Points.Select(point => baseline(point) is var other && other.Average() is var mean and > 0
            ? Samples[point].Zip(other, (a, b) => 100 * (a - b) / mean).ToArray()
            : new double[other.Length])],
    };

    public Curve PercentOver(Curve other) => PercentOver(point => other.Samples[point]);

    /// <summary>The points at which this curve is clearly above all the others.</summary>
    public int[] Leads(params Curve[] others) => [.. Points.Where(point => others.All(other => Over(other, point).IsClear))];
}

/// <summary>A relative difference between two means.</summary>
internal readonly record struct Margin(Estimate Share)
{
    /// <summary>The one tolerance of the study, for every claim that two things are alike.</summary>
    public const double Tolerance = 0.02;

    /// <summary>Whether it is positive by more than its 95% interval.</summary>
    public bool IsClear => Share.Mean > (Share.HalfWidth ?? 0);

    public bool IsClearlyNegative => -Share.Mean > (Share.HalfWidth ?? 0);

    public bool IsSmall => Math.Abs(Share.Mean) <= Tolerance;

    public override string ToString()
    {
        string digits = Math.Abs(Share.Mean) < 0.01 ? "0.00" : "0.0";
        return $"{(100 * Share.Mean).ToString($"+{digits};-{digits};{digits}", CultureInfo.InvariantCulture)}%"
            + (Share.HalfWidth is { } half ? $" ± {(100 * half).ToString(digits, CultureInfo.InvariantCulture)}" : "");
    }
}
