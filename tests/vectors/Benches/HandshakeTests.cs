using System.Text.RegularExpressions;

namespace LeoHybrid.Tests.Vectors.Benches;

/// <summary>Each fault of a handshake passes both benches with its check off, and fails them with it on.</summary>
public sealed class HandshakeTests : IDisposable
{
    private static readonly string[] Simulators = [Bench.Icarus, Bench.Ghdl];

    private readonly SmallSet _set =
        new([.. FormatVariants.Tiny, "fixed_point.chain.rounding=floor", "fixed_point.chain.overflow=wrap"]);

    public HandshakeTests() =>
        _set.KeepCases("design", "random", "random-levels", "most-negative", "most-positive", "amplifier-sweep");

    public void Dispose() => _set.Dispose();

    [Theory]
    [InlineData("loses-sample-after-gap", "gaps=1", "samples of the")]
    [InlineData("keeps-stale-sum", "gaps=1", "wrong words")]
    [InlineData("deadlocks-after-gap", "gaps=1", "stalled for 100 clocks")]
    [InlineData("multiplies-idle-words", "gaps=1", "wrong words")]
    [InlineData("changes-stalled-word", "backpressure", "changed word 0 of chain_words while chain_ready was low")]
    [InlineData("drops-stalled-word", "backpressure", "dropped chain_valid while chain_ready was low")]
    [InlineData("waits-for-ready", "backpressure", "valid must not wait for ready")]
    [InlineData("uses-new-beam", "beam_changes", "the change of beam to case")]
    [InlineData("keeps-sample-through-reset", "resets=1", "a reset in case")]
    public void ACheckCatchesItsFault(string fault, string check, string reason)
    {
        foreach (string simulator in Simulators)
        {
            Bench bench = Build(simulator, fault);
            bench.Run("signal=chain", "gaps=0").Expect(0);
            bench.ExpectFailure(reason, "signal=chain", check, "gaps=0");
        }
    }

    [Theory]
    [InlineData("vvp", "bench.vvp", "+set=set", "+signal=chain", "+timeout=100")]
    [InlineData("ghdl", "-r", "--std=08", "leohybrid_tb", "-gset_folder=set", "-gsignal_name=chain", "-gtimeout=100")]
    public void GapsAndALongRunAreTheDefault(string program, params string[] arguments)
    {
        string simulator = program == "vvp" ? Bench.Icarus : Bench.Ghdl;
        (string, string)[] faults = [("loses-sample-1025", "the long run"), ("loses-sample-after-gap", "samples of the")];
        foreach ((string fault, string reason) in faults)
        {
            Build(simulator, fault).Run("signal=chain", "gaps=0", "long_run=64").Expect(0);
            Outcome outcome = OutsideTool.Run(program, arguments, _set.Scratch.Path).Expect(1);
            Assert.Contains(reason, outcome.Output + outcome.Error);
        }
    }

    [Theory]
    [InlineData("none")]
    [InlineData("slow")]
    public void ARightDesignPassesEveryCheckAndASeedMeansTheSameInBothBenches(string design)
    {
        Bench[] benches = [.. Simulators.Select(simulator => Build(simulator, design))];
        string[] first = [.. benches.Select(bench => Handshake(bench, 7))];
        string[] second = [.. benches.Select(bench => Handshake(bench, int.MaxValue))];

        Assert.Equal(first[0], first[1]);
        Assert.Equal(second[0], second[1]);
        Assert.NotEqual(first[0], second[0]);
        Assert.DoesNotMatch(@"\b0 ", first[0]);
    }

    [Fact]
    public void ASeedMeansTheSameUnderVerilator()
    {
        string underIcarus = Handshake(new Bench(Bench.Icarus, _set), seed: 7);

        Assert.StartsWith("Handshake: ", underIcarus);
        Assert.Equal(underIcarus, Handshake(new Bench(Bench.Verilator, _set), seed: 7));
    }

    [Theory]
    [InlineData(Bench.Icarus)]
    [InlineData(Bench.Ghdl)]
    public void TheDumpHoldsEachSampleOnceWhateverTheHandshake(string simulator)
    {
        Build(simulator, "none").Run("signal=chain", "case=random", "backpressure", "resets=1", "long_run=20").Expect(0);
        Assert.Equal(File.ReadAllText(_set["random/chain.mem"]), File.ReadAllText(_set.Scratch["chain.dump"]), ignoreCase: true);
    }

    [Fact]
    public void TheExamplesPassEveryCheck()
    {
        Bench[] benches = [new(Bench.Icarus, _set), new(Bench.Ghdl, _set)];
        Assert.All(benches, bench => bench.Run(["signal=all", .. Bench.EveryOption]).Expect(0));
        Bench.Pipelined(Bench.Icarus, _set).Run(["signal=all", .. Bench.EveryOption]).Expect(0);
    }

    private static string Handshake(Bench bench, int seed)
    {
        string printed = bench.Run(["signal=chain", $"seed={seed}", "long_run=50", .. Bench.EveryOption]).Expect(0).Output;
        Assert.Contains($"Seed {seed}\n", printed);
        return Regex.Match(printed, "Handshake: .*").Value;
    }

    private Bench Build(string simulator, string fault)
    {
        string design = simulator == Bench.Ghdl
            ? Source("faulty_chain.vhd").Replace("\"none\"", $"\"{fault}\"")
            : $"  localparam FAULT = \"{fault}\";\n{Source("faulty_chain.svh")}";
        return new Bench(simulator, _set, Bench.Design(design));

        static string Source(string name) => File.ReadAllText(Repository.PathOf($"tests/vectors/Benches/{name}"));
    }
}
