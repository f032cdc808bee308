using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BenchmarkDotNet.Attributes;
using LeoHybrid.Reference;

namespace LeoHybrid.Benchmarks;

/// <summary>The core's peak rate of multiply-adds: ten chains in registers, enough to hide the latency of two multipliers.</summary>
public class PeakBenchmarks
{
    public const int Instructions = 10 * Rounds;

    private const int Rounds = 10_000;

    // A field, so that the compiler cannot fold the chains into one.
    private readonly double _factor = 0.5;

    [Benchmark(OperationsPerInvoke = Instructions)]
    [MethodImpl(Lanes.Hot)]
    public double FourLanes()
    {
        Vector256<double> x = Vector256.Create(_factor), a = x, b = a + x, c = b + x, d = c + x, e = d + x;
        Vector256<double> f = e + x, g = f + x, h = g + x, i = h + x, j = i + x;
        for (int round = 0; round < Rounds; round++)
        {
            (a, b, c, d, e) = (Step(a), Step(b), Step(c), Step(d), Step(e));
            (f, g, h, i, j) = (Step(f), Step(g), Step(h), Step(i), Step(j));
        }

        return (a + b + c + d + e + f + g + h + i + j).ToScalar();

        [MethodImpl(Lanes.Inline)]
        Vector256<double> Step(Vector256<double> sum) => Vector256.FusedMultiplyAdd(x, x, sum);
    }

    [Benchmark(OperationsPerInvoke = Instructions)]
    [MethodImpl(Lanes.Hot)]
    public double EightLanes()
    {
        Vector512<double> x = Vector512.Create(_factor), a = x, b = a + x, c = b + x, d = c + x, e = d + x;
        Vector512<double> f = e + x, g = f + x, h = g + x, i = h + x, j = i + x;
        for (int round = 0; round < Rounds; round++)
        {
            (a, b, c, d, e) = (Step(a), Step(b), Step(c), Step(d), Step(e));
            (f, g, h, i, j) = (Step(f), Step(g), Step(h), Step(i), Step(j));
        }

        return (a + b + c + d + e + f + g + h + i + j).ToScalar();

        [MethodImpl(Lanes.Inline)]
        Vector512<double> Step(Vector512<double> sum) => Vector512.FusedMultiplyAdd(x, x, sum);
    }
}
