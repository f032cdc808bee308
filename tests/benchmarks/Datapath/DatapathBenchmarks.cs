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

    private Workload _default = null!, _plain = null!, _wide27 = null!, _wide32 = null!, _narrowed = null!, _saturating = null!;
    private Workload _wideNarrowed = null!;

    [GlobalSetup]
    public void Quantize()
    {
        Design design = Solver.Solve(Scenario.Preset("ku-band"));
        _default = new Workload(design, vectorized: true);
        _plain = new Workload(design, vectorized: false);
        _wide27 = new Workload(WithWidth(design, 27), vectorized: true);
        _wide32 = new Workload(WithWidth(design, 32), vectorized: true);
        _narrowed = new Workload(WithNarrowedProducts(design, saturatingTrees: false), vectorized: true);
        _saturating = new Workload(WithNarrowedProducts(design, saturatingTrees: true), vectorized: true);
        _wideNarrowed = new Workload(WithNarrowedProducts(WithWidth(design, 32), saturatingTrees: false), vectorized: true);
    }

    [Benchmark(OperationsPerInvoke = Samples)]
    public void DefaultFormats() => _default.Run();

    [Benchmark(OperationsPerInvoke = Samples)]
    public void Words27Bits() => _wide27.Run();

    [Benchmark(OperationsPerInvoke = Samples)]
    public void Words32Bits() => _wide32.Run();

    [Benchmark(OperationsPerInvoke = Samples)]
    public void NarrowedProducts() => _narrowed.Run();

    [Benchmark(OperationsPerInvoke = Samples)]
    public void SaturatingTrees() => _saturating.Run();

    [Benchmark(OperationsPerInvoke = Samples)]
    public void Narrowed32Bits() => _wideNarrowed.Run();

    [Benchmark(OperationsPerInvoke = Samples)]
    public void PlainKernel() => _plain.Run();

    private static Design WithWidth(Design design, int width) =>
        Signals.All.Aggregate(design, (changed, signal) => changed.With($"fixed_point.{signal.Name()}.width", $"{width}"));

    /// <summary>Every product of every stage is cut to two guard bits, and wraps one bit above its stage's range.</summary>
    private static Design WithNarrowedProducts(Design design, bool saturatingTrees)
    {
        DatapathFormats formats = QuantizedDesign.From(design).Formats;
        foreach (Signal stage in Signals.Stages)
        {
            FixedFormat format = formats[stage];
            design = design.With($"fixed_point.{stage.Name()}.product", $"{{ fraction = {format.Fraction + 2}, width = {format.Width + 3} }}");
            if (saturatingTrees && stage.HasAdders())
            {
                design = design.With($"fixed_point.{stage.Name()}.sum", $"{{ width = {format.Width + 3}, overflow = \"saturate\", order = \"tree\" }}");
            }
        }

        return design;
    }

    private sealed class Workload
    {
        private readonly Datapath _datapath;
        private readonly SampleBlock _block;
        private readonly ulong[][] _symbols;

        public Workload(Design solved, bool vectorized)
        {
            var design = QuantizedDesign.From(solved);
            _datapath = vectorized
                ? new Datapath(design.Shape, design.Formats, design.Beam)
                : new Datapath(design.Shape, design.Formats, design.Beam, Datapath.Lanes.None);
            _block = new SampleBlock(design.Shape);
            ulong[] symbols = new ulong[Samples * design.Shape.Terminals];
            StreamCases.OfDesign(design, Samples).First().Symbols(symbols);
            _symbols = [.. symbols.Chunk(_block.Capacity * design.Shape.Terminals)];
        }

        public void Run()
        {
            foreach (ulong[] symbols in _symbols)
            {
                _datapath.Run(symbols, _block);
            }
        }
    }
}
