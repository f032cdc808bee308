using BenchmarkDotNet.Attributes;
using LeoHybrid.Reference;

namespace LeoHybrid.Benchmarks;

/// <summary>One whole design of 144 antennas and 9 terminals.</summary>
[MemoryDiagnoser]
public class SolveBenchmarks
{
    private Scenario _scenario = null!;

    [Params("ku-band", "paper")]
    public string Preset { get; set; } = "";

    [Params("fully-connected", "partially-connected")]
    public string Architecture { get; set; } = "";

    [Params("paper", "refined")]
    public string Method { get; set; } = "";

    [GlobalSetup]
    public void Setup() => _scenario = Scenario.Preset(Preset).With("precoder.architecture", Architecture).With("precoder.method", Method);

    [Benchmark]
    public Design Solve() => Solver.Solve(_scenario);
}
