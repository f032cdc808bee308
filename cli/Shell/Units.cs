using LeoHybrid.Reference;

namespace LeoHybrid.Cli;

/// <summary>Quantities with their units, for people to read.</summary>
internal static class Units
{
    /// <summary>A large value to four digits with an SI prefix: "45.42 Mbit/J".</summary>
    public static string Prefixed(double value, string unit)
    {
        (double scale, string prefix) = Prefix(value);
        return $"{NumberText.Format(value / scale, 4)} {prefix}{unit}";
    }

    public static (double Scale, string Prefix) Prefix(double value) =>
        value switch { >= 1e9 => (1e9, "G"), >= 1e6 => (1e6, "M"), >= 1e3 => (1e3, "k"), _ => (1, "") };

    public static string Watts(double power) => power is > 0 and < 0.1
        ? $"{NumberText.Format(1000 * power, 4)} mW"
        : $"{NumberText.Format(power, 4)} W";
}
