using System.Text.RegularExpressions;

namespace LeoHybrid.Tests.Vectors.Benches;

/// <summary>A set's test bench, built in one simulator with the commands that the docs give.</summary>
internal sealed class Bench
{
    public const string Icarus = "iverilog", Verilator = "verilator", Ghdl = "ghdl";

    private readonly string _simulator;
    private readonly SmallSet _set;

    /// <summary>Builds it, with the example design changed by an edit.</summary>
    public Bench(string simulator, SmallSet set, Func<string, string>? edit = null)
    {
        (_simulator, _set) = (simulator, set);
        string kind = simulator == Ghdl ? "vhd" : "sv";
        string example = File.ReadAllText(set[$"bench/leohybrid_dut.{kind}"]);
        string design = edit?.Invoke(example) ?? example;
        Assert.True(edit is null || design != example, "The edit changed nothing.");
        set.Scratch.Write($"my_dut.{kind}", design);
        string[] verilog = ["-Iset", "set/bench/leohybrid_tb.sv", "my_dut.sv"];
        string[] arguments = simulator switch
        {
            Icarus => ["-g2012", "-o", "bench.vvp", .. verilog],
            Verilator => ["--binary", .. verilog, "-MAKEFLAGS", "OPT_FAST=-O0 OPT_SLOW=-O0 OPT_GLOBAL=-O0 VM_PARALLEL_BUILDS=0"],
            _ => ["-a", "--std=08", "set/bench/leohybrid_params.vhd", "my_dut.vhd", "set/bench/leohybrid_tb.vhd"],
        };
        OutsideTool.Run(simulator, arguments, set.Scratch.Path).Expect(0);
    }

    /// <summary>An edit that puts a design in the marked place.</summary>
    public static Func<string, string> Design(string text) =>
        example => Regex.Replace(example, @"(?s)(?<=YOUR DESIGN GOES HERE[^\n]*\n).*(?=\n[^\n]*END OF YOUR DESIGN)", _ => text);

    public Outcome Run(string signal = "output", string? only = null)
    {
        string[] plusargs = ["+set=set", $"+signal={signal}", "+timeout=100", .. only is null ? [] : new[] { $"+case={only}" }];
        string[] generics = ["-gset_folder=set", $"-gsignal_name={signal}", "-gtimeout=100", .. only is null ? [] : new[] { $"-gonly_case={only}" }];
        return _simulator switch
        {
            Icarus => OutsideTool.Run("vvp", ["bench.vvp", .. plusargs], _set.Scratch.Path),
            Verilator => OutsideTool.Run("sh", ["-c", "ulimit -c 0; obj_dir/Vleohybrid_tb \"$@\"", "sh", .. plusargs], _set.Scratch.Path),
            _ => OutsideTool.Run(Ghdl, ["-r", "--std=08", "leohybrid_tb", .. generics], _set.Scratch.Path),
        };
    }

    public void ExpectFailure(string reason, string signal = "output", string only = "zeros")
    {
        Outcome outcome = Run(signal, only);
        string printed = outcome.Output + outcome.Error;
        Assert.True(outcome.ExitCode != 0 && printed.Contains(reason) && !printed.Contains("PASS"), $"{_simulator}: no '{reason}' in:\n{printed}");
    }
}
