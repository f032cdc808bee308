using LeoHybrid.Vectors;

namespace LeoHybrid.Tests.Vectors.Benches;

public class BenchTests
{
    private static readonly string[] Tiny = ["array.elements_x=2", "array.elements_y=2"];

    // Between them: both architectures, every rounding and overflow mode, odd widths, the widest and narrowest words, and a left shift.
    private static readonly string[][] Variants =
    [
        ["array.elements_x=3", "array.elements_y=1"],
        [
            Designs.Partial, .. Format("chain", 11, "floor", "wrap"), .. Format("antenna", 13, "ceiling", "saturate-symmetric"),
            .. Format("power", 9, "toward-zero", "wrap"), .. Format("gain", 10, "half-up", "saturate"), .. Format("output", 7, "half-down", "wrap"),
        ],
        [
            "array.elements_y=1", "fixed_point.symbol.width=2", "fixed_point.weight.width=5", .. Format("chain", 12, "half-up", "saturate-symmetric"),
            .. Format("antenna", 9, "half-away", "wrap"), .. Format("power", 6, "half-odd", "saturate-symmetric"), "fixed_point.beta3.width=32",
            .. Format("gain", 32, "half-toward-zero", "wrap"), .. Format("output", 32, "toward-zero", "saturate-symmetric"),
        ],
    ];

    [Theory]
    [InlineData(Bench.Icarus, 0)]
    [InlineData(Bench.Icarus, 1)]
    [InlineData(Bench.Icarus, 2)]
    [InlineData(Bench.Ghdl, 0)]
    [InlineData(Bench.Ghdl, 1)]
    [InlineData(Bench.Ghdl, 2)]
    public void TheExampleIsBitExactAtEveryStageOfEveryCase(string simulator, int variant)
    {
        using var set = new SmallSet([.. Tiny, .. Variants[variant]]);
        ExpectFullPass(new Bench(simulator, set), set);
    }

    [Theory]
    [InlineData(Bench.Icarus)]
    [InlineData(Bench.Verilator)]
    [InlineData(Bench.Ghdl)]
    public void NoDamagedFileOrEmptyRunPasses(string simulator)
    {
        using var set = new SmallSet([.. Tiny, "fixed_point.output.width=15"]);
        var bench = new Bench(simulator, set);
        if (simulator == Bench.Verilator)
        {
            ExpectFullPass(bench, set);
        }

        // A simulator that fills in zeros would pass the case of zeros, so that is the one to damage.
        Assert.Contains("PASS  output: bit-exact on 2 samples in 1 of", bench.Run(only: "zeros").Expect(0).Output);
        foreach (string path in new[] { "zeros/output.mem", "zeros/symbol.mem", "zeros/weight.mem", "rotor_low.mem" })
        {
            Damage(path, null, "cannot open");
            Damage(path, _ => "", "shorter");
            Damage(path, text => text[(text.IndexOf('\n') + 1)..], "shorter");
            Damage(path, text => text + text, "longer");
            Damage(path, text => $"x{text[1..]}", "has a line");
        }

        Damage("zeros/output.mem", text => $"\uFEFF{text}", "has a line");
        Damage("zeros/output.mem", text => $"\n{text}", "has a line");
        Damage("zeros/output.mem", text => text[1..], "has a line");
        Damage("zeros/output.mem", text => $"4{text[1..]}", "has a line");
        Damage("zeros/output.mem", text => text[..^2], simulator == Bench.Ghdl ? "has a line" : "shorter");
        Damage("zeros/output.mem", text => $"{text[..^2]}1\n", "sample 1, antenna 3 should be 00000001 and is 00000000");
        Damage("bench/cases.txt", text => text[..(text.IndexOf("zeros\n", StringComparison.Ordinal) + 6)], "cases.txt is damaged");
        Damage("bench/cases.txt", text => text.Replace("2 zeros", "0 zeros"), "cases.txt is damaged");
        Damage("bench/cases.txt", _ => "0\n", "no sample was checked");
        bench.ExpectFailure("no sample was checked", only: "zero");
        bench.ExpectFailure("outputs is not chain", signal: "outputs");

        void Damage(string path, Func<string, string>? edit, string reason)
        {
            string good = File.ReadAllText(set[path]);
            File.Delete(set[path]);
            if (edit is not null)
            {
                File.WriteAllText(set[path], edit(good));
            }

            bench.ExpectFailure(reason);
            File.WriteAllText(set[path], good);
        }
    }

    [Theory]
    [InlineData("1", "symbol_valid", "'x", "8 wrong words")]
    [InlineData("1", "symbol_valid", "'z", "8 wrong words")]
    [InlineData("1", "1'bx", "0", "valid is")]
    [InlineData("1'bz", "symbol_valid", "0", "symbol_ready")]
    [InlineData("1", "0", "0", "in 0 samples of the 2")]
    [InlineData("1", "1", "0", "samples of the 2")]
    [InlineData("0", "0", "0", "took 0 of 2")]
    public void ADesignThatIsUnknownSilentOrNeverSilentFails(string ready, string valid, string words, string reason)
    {
        using var set = new SmallSet(Tiny);
        new Bench(Bench.Icarus, set, Bench.Design($"assign symbol_ready = {ready}, output_valid = {valid}, output_words = {words};")).ExpectFailure(reason);

        static string Vhdl(string value) => value.Length is 1 or 2 or 4 ? $"'{char.ToUpperInvariant(value[^1])}'" : value;
        string architecture = $"architecture a of leohybrid_dut is begin symbol_ready <= {Vhdl(ready)}; output_valid <= {Vhdl(valid)}; "
            + $"output_words <= (others => (others => {Vhdl(words)})); end;";
        new Bench(Bench.Ghdl, set, Bench.Design(architecture)).ExpectFailure(reason);
    }

    [Fact]
    public void ADesignThatEndsTheSimulationFails()
    {
        using var set = new SmallSet(Tiny);
        new Bench(Bench.Icarus, set, Bench.Design("assign symbol_ready = 0, output_valid = 0; initial #200 $finish;")).ExpectFailure("was ended before");
    }

    [Theory]
    [InlineData(Bench.Icarus, "assign symbol_ready = 1;", "initial symbol_ready = 0; always @(posedge clk) symbol_ready <= !symbol_ready;", "symbol_valid &&")]
    [InlineData(Bench.Ghdl, "symbol_ready <= '1';", "symbol_ready <= not (symbol_ready or rst) when rising_edge(clk);", "symbol_valid and")]
    public void ADesignMayHoldOffTheSymbols(string simulator, string ready, string everyOtherClock, string valid)
    {
        using var set = new SmallSet(Tiny);
        var bench = new Bench(simulator, set, text => text.Replace(ready, everyOtherClock).Replace(valid, valid + valid.Replace("symbol_valid", " symbol_ready")));
        Assert.Contains("PASS  all: bit-exact on 8 samples", bench.Run("all", "random").Expect(0).Output);
    }

    [Theory]
    [InlineData(Bench.Icarus, "`LEOHYBRID_CHAIN_ROUNDING", "FLOOR")]
    [InlineData(Bench.Ghdl, "CHAIN_ROUNDING", "ROUND_FLOOR")]
    public void AFailurePrintsTheCommandThatFindsItsCause(string simulator, string mode, string floor)
    {
        using var set = new SmallSet(Tiny);
        Outcome failed = new Bench(simulator, set, text => text.Replace(mode, floor)).Run().Expect(1);
        string command = failed.Output.Split('\n').Single(line => line.StartsWith("To find the cause", StringComparison.Ordinal)).Split("leohybrid ")[1];
        Assert.Contains("the chain stage has floor rounding", Tool.RunProcess(command.Split(' '), set.Scratch.Path).Expect(1).Output);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void VerilatorFindsNoLint(int variant)
    {
        using var set = new SmallSet([.. Tiny, .. Variants[variant]]);
        OutsideTool.Run("verilator", ["--lint-only", "-Wall", "--timing", "bench/leohybrid_tb.sv", "bench/leohybrid_dut.sv"], set.Folder).Expect(0);
    }

    private static string[] Format(string signal, int width, string rounding, string overflow) =>
        [$"fixed_point.{signal}.width={width}", $"fixed_point.{signal}.rounding={rounding}", $"fixed_point.{signal}.overflow={overflow}"];

    private static void ExpectFullPass(Bench bench, SmallSet small)
    {
        var set = VectorSet.Open(small.Folder);
        Assert.Contains($"PASS  all: bit-exact on {set.TotalSamples} samples in {set.Cases.Count} of {set.Cases.Count} cases", bench.Run("all").Expect(0).Output);
    }
}
