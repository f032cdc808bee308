namespace LeoHybrid.Reference;

/// <summary>The unevaluated sum High + Low, which carries the bits that one double would round away.</summary>
internal readonly record struct TwoDouble(double High, double Low)
{
    public double Rounded => High + Low;

    /// <summary>a + b exactly, whichever is larger.</summary>
    public static TwoDouble Sum(double a, double b)
    {
        double sum = a + b;
        double fromB = sum - a;
        return new(sum, (a - (sum - fromB)) + (b - fromB));
    }

    /// <summary>a · b exactly, barring underflow.</summary>
    public static TwoDouble Product(double a, double b)
    {
        double product = a * b;
        return new(product, Math.FusedMultiplyAdd(a, b, -product));
    }

    public static TwoDouble operator -(TwoDouble a) => new(-a.High, -a.Low);

    public static TwoDouble operator +(TwoDouble a, TwoDouble b)
    {
        TwoDouble sum = Sum(a.High, b.High);
        return Sum(sum.High, sum.Low + (a.Low + b.Low));
    }

    public static TwoDouble operator *(TwoDouble a, double b)
    {
        TwoDouble product = Product(a.High, b);
        return new(product.High, Math.FusedMultiplyAdd(a.Low, b, product.Low));
    }

    public static TwoDouble operator *(TwoDouble a, TwoDouble b)
    {
        TwoDouble product = a * b.High;
        return new(product.High, Math.FusedMultiplyAdd(a.High, b.Low, product.Low));
    }

    public static TwoDouble operator /(TwoDouble a, TwoDouble b)
    {
        double quotient = a.High / b.High;
        double remainder = Math.FusedMultiplyAdd(-quotient, b.High, a.High) + a.Low - (quotient * b.Low);
        return new(quotient, remainder / b.High);
    }
}
