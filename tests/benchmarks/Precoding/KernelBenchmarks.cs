using BenchmarkDotNet.Attributes;
using LeoHybrid.Reference;

namespace LeoHybrid.Benchmarks;

/// <summary>The solvers' inner steps, for 9 terminals.</summary>
[MemoryDiagnoser]
public class KernelBenchmarks
{
    public const int Terminals = 9;

    internal static readonly ArraySettings LargeArray = new(40, 36);

    private ComplexMatrix _precoder, _weights, _result;
    private EfficiencyModel _model = null!;

    /// <summary>Whether the array is 40×36 and not 12×12.</summary>
    [Params(false, true)]
    public bool Large { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        var problem = new PrecodingProblem(Scenario.Preset("ku-band") with { Array = Large ? LargeArray : new(12, 12) });
        (_model, _precoder) = (problem.NewModel(), DinkelbachAscent.MatchedAtFullBudget(problem));
        (_weights, _result) = (new(Terminals, Terminals), _precoder.Clone());
        MatrixProduct.AdjointTimes(_precoder, _precoder, _weights);
    }

    /// <summary>Nt × 9 by 9 × 9, as in V·W.</summary>
    [Benchmark]
    public void Product() => MatrixProduct.Multiply(_precoder, _weights, _result);

    /// <summary>9 × Nt by Nt × 9, as in VᴴB.</summary>
    [Benchmark]
    public void AdjointProduct() => MatrixProduct.AdjointTimes(_precoder, _precoder, _weights);

    [Benchmark]
    public void EfficiencyAndGradient()
    {
        _model.Evaluate(_precoder);
        _model.Gradient(_precoder, 1, 0.1, _result);
    }
}
