using LeoHybrid.Reference;

namespace LeoHybrid.Tests.Reference;

/// <summary>Scenarios for the solvers' tests, in few words.</summary>
internal static class TestScenario
{
    /// <summary>A preset with settings such as <c>precoder.high_ratio=1; power.budget=0 dBW</c>.</summary>
    public static Scenario Of(string preset, string settings = "") =>
        settings.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(setting => setting.Split('=', 2))
            .Aggregate(Scenario.Preset(preset), (scenario, setting) => scenario.With(setting[0], setting[1]));

    public static Scenario Shaped(this Scenario scenario, int elementsX, int elementsY, int chains, int terminals) => scenario with
    {
        Array = new(elementsX, elementsY),
        Terminals = scenario.Terminals with { Count = terminals },
        Precoder = scenario.Precoder with { RfChains = chains },
    };

    public static Scenario Using(this Scenario scenario, SolverMethod method) =>
        scenario with { Precoder = scenario.Precoder with { Method = method } };
}
