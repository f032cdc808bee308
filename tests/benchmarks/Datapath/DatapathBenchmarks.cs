using BenchmarkDotNet.Attributes;
using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;
using LeoHybrid.Vectors;

namespace LeoHybrid.Benchmarks;

/// <summary>One sample of the default design's <c>design</c> case through every stage.</summary>
[MemoryDiagnoser]
public class DatapathBenchmarks
{
    private const int Samples = 256;

    private Datapath _vector = null!, _plain = null!;
    private SampleBlock _block = null!;
    private ulong[][] _symbols = [];

    [GlobalSetup]
    public void Quantize()
    {
        var design = QuantizedDesign.From(Solver.Solve(Scenario.Preset("ku-band")));
        _vector = new Datapath(design.Shape, design.Formats, design.Beam);
        _plain = new Datapath(design.Shape, design.Formats, design.Beam, Datapath.Lanes.None);
        _block = new SampleBlock(design.Shape);
        ulong[] symbols = new ulong[Samples * design.Shape.Terminals];
        StreamCases.OfDesign(design, Samples).First().Symbols(symbols);
        _symbols = [.. symbols.Chunk(_block.Capacity * design.Shape.Terminals)];
    }

    [Benchmark(OperationsPerInvoke = Samples)]
    public void VectorKernel() => Run(_vector);

    [Benchmark(OperationsPerInvoke = Samples)]
    public void PlainKernel() => Run(_plain);

    private void Run(Datapath datapath)
    {
        foreach (ulong[] symbols in _symbols)
        {
            datapath.Run(symbols, _block);
        }
    }
}
