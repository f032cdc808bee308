using System.Text.Json.Nodes;
using LeoHybrid.Hil;
using LeoHybrid.Reference;
using LeoHybrid.Vectors;

namespace LeoHybrid.Tests.Hil;

/// <summary>A set that several simulators share must get the verdict that one would give it.</summary>
public sealed class SharedRunTests : IDisposable
{
    private static readonly string[] SameWhenShared =
    [
        "outcome", "proved", "summary", "cases", "failed_cases", "passes", "samples_checked", "mismatches", "mismatch",
        "largest_error_lsb", "rms_error_lsb",
    ];

    private readonly TempFolder _folder = new();

    private static VectorSet Set => RtlSets.Small(subarrays: false);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EveryCaseIsInExactlyOneShare()
    {
        var random = new SeededRandom(1, "shares");
        for (int trial = 0; trial < 500; trial++)
        {
            double[] work = [.. Enumerable.Range(0, 1 + random.NextInt(30)).Select(_ => 1.0 + random.NextInt(1 << random.NextInt(12)))];
            int most = 1 + random.NextInt(40);

            double[][] shares = Array.ConvertAll(SharedRun.Cut(work, most), share => work[share]);

            Assert.Equal(work, shares.SelectMany(share => share));
            Assert.InRange(shares.Length, 1, most);
            Assert.All(shares, Assert.NotEmpty);
            Assert.All(shares, share => Assert.True(share.Sum() <= (work.Sum() / most) + work.Max()));
        }
    }

    [Fact]
    public void APassCoversEverySampleAndSaysThatItWasShared()
    {
        JsonNode shared = SameAsOne("verilator", exitCode: 0, "--repeat", "2");

        Assert.Equal(2 * Set.Cases.Sum(vectors => vectors.Samples), (long)shared["samples_checked"]!);
        Assert.Contains("3 simulators shared them", shared["not_checked"]!.ToJsonString());
    }

    [Fact]
    public void AFaultFailsTheSameCasesAtTheSameFirstWord()
    {
        RtlCopy.Write(_folder, "quantize", "half && (sticky || odd);", "half;");
        string board = BoardFile("sources = \"rtl/*.v\"\ntop = \"leohybrid_beamformer\"\nboard_clock = \"1 MHz\"");

        Assert.NotEmpty(SameAsOne(board, exitCode: 1)["failed_cases"]!.AsArray());
        Assert.True((long)SameAsOne(board, exitCode: 0, "--tolerance", "1000000")["largest_error_lsb"]! > 0);
    }

    [Fact]
    public void OneSimulatorThatDiesFailsTheWholeRun()
    {
        // The last case's first symbol ends the simulator that meets it.
        string symbol = File.ReadLines(Set.PathOf($"{Set.Cases[^1].Name}/symbol.mem")).First();
        string trap = $"always @(posedge clk) if (write_symbol && new_symbol == 32'h{symbol}) $finish;\n  wire unused =";
        RtlCopy.Write(_folder, "datapath", "wire unused =", trap);
        string board = BoardFile("sources = \"rtl/*.v\"\ntop = \"leohybrid_beamformer\"\nboard_clock = \"1 MHz\"");

        Outcome outcome = Hil(board, "--simulators", "3", "--junit", _folder["hil.xml"]).Expect(3);

        Assert.Contains("$finish", outcome.Error);
        Assert.DoesNotContain("PASS", outcome.Output);
        Assert.Contains("<error", File.ReadAllText(_folder["hil.xml"]));
    }

    [Theory]
    [InlineData("builtin", "2", "", "need a board under Verilator or Icarus")]
    [InlineData("verilator", "0", "", "--simulators: must be from 1")]
    [InlineData("verilator", "2", "--trace", "follows one simulator")]
    [InlineData("verilator", "2", "--waveform", "follows one simulator")]
    public void WhatCannotBeSharedIsRefused(string board, string simulators, string recorder, string cause)
    {
        string[] recording = recorder.Length > 0 ? [recorder, _folder["bus.vcd"]] : [];

        Assert.Contains(cause, Hil(board, ["--simulators", simulators, .. recording]).Expect(2).Error);
        Assert.Empty(Directory.GetFiles(_folder.Path));
    }

    private static Outcome Hil(string board, params string[] more)
    {
        SimulatedBoard.Require(Simulator.Verilator);
        return Tool.Run(["hil", Set.Folder, "--board", board, .. more]);
    }

    private static JsonNode SameAsOne(string board, int exitCode, params string[] more)
    {
        JsonNode shared = Hil(board, ["--json", "--simulators", "3", .. more]).Expect(exitCode).Json["board"]!;
        JsonNode alone = Hil(board, ["--json", .. more]).Expect(exitCode).Json["board"]!;
        Assert.All(SameWhenShared, key => Assert.Equal(alone[key]?.ToJsonString(), shared[key]?.ToJsonString()));
        return shared;
    }

    private string BoardFile(string lines) => _folder.Write("board.toml", $"kind = \"leohybrid\"\n[transport]\ntype = \"verilator\"\n{lines}\n");
}
