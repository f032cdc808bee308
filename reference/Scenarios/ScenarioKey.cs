using System.Globalization;
using System.Numerics;

namespace LeoHybrid.Reference;

/// <summary>One key of a scenario.</summary>
/// <param name="Name">Dotted, such as <c>power.budget</c>.</param>
/// <param name="Help">The comment that <c>init</c> writes beside it.</param>
/// <param name="Read">Checks a value and applies it.</param>
/// <param name="Write">The value as a literal that is both JSON and TOML, or null when the scenario has none.</param>
internal sealed record ScenarioKey(string Name, string Help, Func<Scenario, Setting, Scenario> Read, Func<Scenario, string?> Write)
{
    public string Section => Name[..Math.Max(0, Name.LastIndexOf('.'))];

    public string Leaf => Name[(Name.LastIndexOf('.') + 1)..];

    public static ScenarioKey Whole(string name, string help, int min, int max, Func<Scenario, int> get, Func<Scenario, int, Scenario> set) =>
        new(name, help, (s, value) => set(s, value.AsInt(min, max)), s => get(s).ToString(CultureInfo.InvariantCulture));

    public static ScenarioKey Number(
        string name, string help, double min, double max, Func<Scenario, double> get, Func<Scenario, double, Scenario> set) =>
        new(name, help, (s, value) => set(s, value.AsNumber(min, max)), s => NumberText.Format(get(s)));

    public static ScenarioKey Measure(
        string name, string help, Quantity kind, double min, double max, Func<Scenario, double> get, Func<Scenario, double, Scenario> set) =>
        new(name, help, (s, value) => set(s, value.AsQuantity(kind, min, max)), s => $"\"{kind.Format(get(s))}\"");

    public static ScenarioKey Flag(string name, string help, Func<Scenario, bool> get, Func<Scenario, bool, Scenario> set) =>
        new(name, help, (s, value) => set(s, value.AsBool()), s => get(s) ? "true" : "false");

    /// <summary>A key whose value is one of some names, held as its index.</summary>
    public static ScenarioKey Choice(string name, string help, string[] names, Func<Scenario, int> get, Func<Scenario, int, Scenario> set) =>
        new(name, help, (s, value) => set(s, Array.IndexOf(names, value.AsChoice(names))), s => $"\"{names[get(s)]}\"");

    /// <summary>A complex key whose magnitude has limits.</summary>
    public static ScenarioKey Coefficient(
        string name, string help, double min, double max, Func<Scenario, Complex> get, Func<Scenario, Complex, Scenario> set) => new(
        name,
        help,
        (s, value) => ComplexText.Read(value) is var number && Elementary.Magnitude(number) >= min && Elementary.Magnitude(number) <= max
            ? set(s, number)
            : throw value.Error($"its magnitude must be from {NumberText.Format(min)} to {NumberText.Format(max)}"),
        s => ComplexText.Format(get(s)));
}
