using System.Diagnostics;
using LeoHybrid.FixedPoint;
using LeoHybrid.Hil;
using LeoHybrid.Tests.Hil.Boards;

namespace LeoHybrid.Tests.Hil;

/// <summary>The simulators as users meet them: through <c>hil</c> and a board file.</summary>
public sealed class SimulatorTests : IDisposable
{
    private const string Ports = "(input wire clk, reset_n, sclk, cs_n, mosi, output wire miso)";

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Simulators => ["verilator", "icarus"];

    private string Scratch => Directory.CreateDirectory(_folder["my temp"]).FullName;

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Simulators))]
    public void UsersOwnRtlRunsFromPathsWithSpacesAndIsRebuiltOnlyWhenItChanges(string simulator)
    {
        SimulatedBoard.Require(simulator);
        RtlCopy.Write(_folder, "amplifier", "(linear_im << LINEAR_SHIFT) +", "(linear_im << LINEAR_SHIFT) `MY_SIGN", "my rtl");
        _folder.Write("my headers/sign.vh", "`define MY_SIGN +\n");
        _folder.Write("my data/gate.mem", "1\n");
        _folder.Write("my top.sv", """
            `include "sign.vh"
            module my_top #(parameter KEY = 0, parameter TABLE = "") (input logic CLK, RST, SCK, SS, SDI, enable, output wire SDO);
              logic gate [0:0];
              initial $readmemh(TABLE, gate);
              initial $display("hello from %0d", `GREETER);
              leohybrid_beamformer core (CLK, !RST, SCK, SS, SDI && enable && gate[0] && KEY == 7, SDO);
            endmodule
            """);
        string board = BoardFile(simulator, """
            sources = ["my top.sv", "my rtl/leohybrid_ram.v", "my rtl/*.v"]
            top = "my_top"
            include_dirs = ["my headers"]
            data_files = ["my data/gate.mem"]
            defines = { GREETER = 42 }
            parameters = { KEY = 7, TABLE = "gate.mem" }
            tie = { enable = 1 }
            clock = "10 MHz"
            board_clock = "13 MHz"
            ports = { clk = "CLK", reset = "RST", sclk = "SCK", cs_n = "SS", mosi = "SDI", miso = "SDO" }
            """);
        Dictionary<string, string> environment = new() { ["LEOHYBRID_CACHE"] = _folder["my cache"], ["TMPDIR"] = Scratch };

        // The Icarus build is quick enough for the runs to race in the cache, and the cache's code is the same for both.
        Process[] runs = [.. Enumerable.Range(0, simulator == "icarus" ? 3 : 1).Select(_ => Tool.Start(Hil(board), environment: environment))];
        string[] notes = [.. runs.Select(run => OutsideTool.Wait(run).Expect(0).Error)];
        Assert.Contains(notes, text => text.Contains("Building my_top", StringComparison.Ordinal));
        Assert.All(notes, text => Assert.Contains("hello from 42", text));
        Assert.DoesNotContain("Building", Tool.RunProcess(Hil(board), environment: environment).Expect(0).Error);

        _folder.Write("my headers/sign.vh", "`define MY_SIGN -\n");
        Assert.Contains("first stage that differs is gain", Tool.RunProcess(Hil(board), environment: environment).Expect(1).Output);
        Assert.Empty(Directory.GetFiles(_folder["my cache"], "partial*"));
        AssertNothingIsLeft();
    }

    [Theory]
    [MemberData(nameof(Simulators))]
    public void AMissingSimulatorIsNamedWithItsRemedy(string simulator)
    {
        Outcome outcome = Tool.RunProcess(Hil(simulator), environment: new() { ["PATH"] = Scratch, ["TMPDIR"] = Scratch }).Expect(3);
        Assert.Contains("sudo apt install", outcome.Output + outcome.Error);
        AssertNothingIsLeft();
    }

    [Theory]
    [InlineData("icarus", "assign miso = ;", "iverilog failed.*broken.v:2")]
    [InlineData("verilator", "assign miso = ;", "verilator failed.*broken.v:2")]
    [InlineData("icarus", "always @(posedge sclk) $fatal(1, \"boom\");", "crashed with exit code 1 in transfer 1.*boom")]
    [InlineData("verilator", "always @(posedge sclk) $fatal(1, \"boom\");", "crashed with exit code .* in transfer 1.*boom")]
    [InlineData("icarus", "always @(posedge sclk) $finish;", "stopped in transfer 1")]
    [InlineData("icarus", "initial $stop;", "stopped during reset")]
    [InlineData("icarus", "reg r = 0; always @(posedge sclk) while (sclk) r = !r;", "hung in transfer 1")]
    [InlineData("icarus", "always @(posedge sclk) while (sclk) $display(\"busy\");", "hung in transfer 1")]
    [InlineData("verilator", "always @(posedge sclk) while (sclk) $write(\"%0d\", $random);", "hung in transfer 1")]
    [InlineData("icarus", "reg r; assign miso = r;", "x or z during a reply.*bit 104 of transfer 1")]
    [InlineData("icarus", "", "x or z during a reply")]
    [InlineData("verilator", "assign miso = mosi ? 1'b1 : 1'bz;", "x or z during a reply.*bit 104 of transfer 1")]
    public void ABrokenDesignIsABoardFaultThatLeavesNoProcess(string simulator, string body, string cause)
    {
        SimulatedBoard.Require(simulator);
        string timeout = cause.StartsWith("hung", StringComparison.Ordinal) ? "timeout = \"3 s\"" : "";
        string board = BoardFile(simulator, $"sources = \"{Design(body)}\"\ntop = \"broken\"\n{timeout}");
        Outcome outcome = Tool.RunProcess([.. Hil(board), "--json"], environment: new() { ["TMPDIR"] = Scratch }).Expect(3);
        Assert.Matches(cause, (string)outcome.Json["error"]!);
        AssertNothingIsLeft();
    }

    [Theory]
    [InlineData("icarus", "always @(posedge sclk) begin $write(\"text\"); $error(\"boom\"); end", 3)]
    [InlineData("icarus", "always @(posedge sclk) assert (cs_n);", 3)]
    [InlineData("icarus", "initial $error(\"boom\");", 3)]
    [InlineData("icarus", "final $error(\"boom\");", 3)]
    [InlineData("icarus", "initial $warning(\"mild\");", 0)]
    [InlineData("icarus", "reg r; always @(posedge clk) if (!reset_n) r <= 0; else assert (!r);", 0)]
    [InlineData("verilator", "always @(posedge sclk) assert (cs_n) else $error(\"boom\");", 3)]
    [InlineData("verilator", "final $error(\"boom\");", 3)]
    public void AFailedAssertionFailsADesignWhoseWordsAreRight(string simulator, string body, int exitCode)
    {
        SimulatedBoard.Require(simulator);
        RtlCopy.Write(_folder);
        string design = Design($"{body} leohybrid_beamformer core (clk, reset_n, sclk, cs_n, mosi, miso);");
        string board = BoardFile(simulator, $"sources = [\"{design}\", \"rtl/*.v\"]\ntop = \"broken\"\nboard_clock = \"2 MHz\"");
        Outcome outcome = Tool.Run([.. Hil(board), "--json"]).Expect(exitCode);
        Assert.Matches(exitCode == 0 ? "^Bit-exact" : "(reported an error|crashed).*broken.v:2", (string)outcome.Json["board"]!["summary"]!);
    }

    [Theory]
    [MemberData(nameof(Simulators))]
    public void APortOrParameterThatTheDesignLacksIsNamed(string simulator)
    {
        SimulatedBoard.Require(simulator);
        foreach (string line in (string[])["ports.clk = \"MISSPELT\"", "parameters.MISSPELT = 1"])
        {
            Assert.Contains("MISSPELT", (string)Tool.Run([.. Hil(BoardFile(simulator, line)), "--json"]).Expect(3).Json["error"]!);
        }
    }

    [Theory]
    [MemberData(nameof(Simulators))]
    public void ADesignThatSamplesOnTheWrongEdgeFails(string simulator)
    {
        SimulatedBoard.Require(simulator);
        Assert.Contains("SPI mode", Tool.Run(Hil(BoardFile(simulator, "mode = 1"))).Expect(3).Error);
    }

    [Fact]
    public void TerminationStopsAHungSimulator()
    {
        SimulatedBoard.Require("icarus");
        string design = Design("reg r = 0; always @(posedge sclk) begin $display(\"spinning\"); $fflush; while (sclk) r = !r; end");
        using Process run = Tool.Start(Hil(BoardFile("icarus", $"sources = \"{design}\"\ntop = \"broken\"")), environment: new() { ["TMPDIR"] = Scratch });
        while (run.StandardError.ReadLine() is { } line && !line.Contains("spinning", StringComparison.Ordinal))
        {
        }

        OutsideTool.Run("sh", ["-c", $"kill -TERM {run.Id}"]).Expect(0);
        OutsideTool.Wait(run).Expect(130);
        AssertNothingIsLeft();
    }

    [Theory]
    [MemberData(nameof(Simulators))]
    public void AWaveformHoldsTheDesignsSignals(string simulator)
    {
        SimulatedBoard.Require(simulator);
        string board = BoardFile(simulator, $"sources = \"{Design("reg [3:0] pulses = 0; always @(posedge sclk) pulses++; assign miso = pulses[3];")}\"\ntop = \"broken\"");
        Tool.Run([.. Hil(board), "--waveform", _folder["my wäve.vcd"]]).Expect(3);
        string waveform = File.ReadAllText(_folder["my wäve.vcd"]);
        Assert.Contains(" pulses ", waveform);
        Assert.Contains("\nb1011 ", waveform);
    }

    /// <summary>A slave that answers each byte with the one before, and is right only if it is clocked in its own mode.</summary>
    [Theory]
    [MemberData(nameof(Simulators))]
    public void EachSpiModeHasItsOwnEdges(string simulator)
    {
        string source = _folder.Write("echo.v", $"""
            module echo {Ports};
              integer mode;
              initial if (!$value$plusargs("mode=%d", mode)) $finish;
              wire sampling = sclk ^ mode[1] ^ mode[0];
              reg [7:0] shift;
              reg out, idled_right;
              always @(negedge cs_n) idled_right <= sclk == mode[1];
              always @(posedge sampling or posedge cs_n) shift <= cs_n ? 0 : shift << 1 | mosi;
              always @(negedge sampling or posedge cs_n) out <= !cs_n && shift[7];
              assign miso = out && idled_right;
            endmodule
            """);
        for (int mode = 0; mode < 4; mode++)
        {
            Simulation simulation = SimulatedBoard.BuiltInRtl(Names.Parse<Simulator>(simulator)!.Value);
            using var board = new SimulatedBoard(simulation with { Mode = mode, Design = new() { Sources = [source], Top = "echo" } }, Specimen.Small(), _ => 0);
            byte[] reply = new byte[4];
            board.Device.TransferFullDuplex([0xA7, 0x01, 0x80, 0xFF], reply);
            Assert.Equal([0x00, 0xA7, 0x01, 0x80], reply);
        }
    }

    [Theory]
    [InlineData("sources = \"absent.v\"\ntop = \"t\"", "transport.sources: there is no file 'absent.v'")]
    [InlineData("sources = \"*.sv\"\ntop = \"t\"", "transport.sources: there is no file '*.sv'")]
    [InlineData("sources = \"absent/*.v\"\ntop = \"t\"", "transport.sources: there is no file 'absent/*.v'")]
    [InlineData("sources = \"core.vhd\"\ntop = \"t\"", "take no VHDL")]
    [InlineData("include_dirs = \"absent\"", "transport.include_dirs: there is no folder 'absent'")]
    [InlineData("sources = []", "transport.sources: lists no file")]
    [InlineData("sources = \"board.toml\"", "the key 'top' is missing")]
    [InlineData("top = \"mine\"", "transport.top: needs 'sources'")]
    [InlineData("sources = \"board.toml\"\ntop = \"t; endmodule\"", "is not a Verilog identifier")]
    [InlineData("ports = { mosi = \"\" }", "transport.ports.mosi: '' is not a Verilog identifier")]
    [InlineData("ports = { reset = \"a\", reset_n = \"b\" }", "not both")]
    [InlineData("ports = { mosi = \"miso\" }", "'miso' is connected twice")]
    [InlineData("tie = { clk = 1 }", "transport.tie.clk: the port 'clk' is connected twice")]
    [InlineData("defines = { A = \"1\\n2\" }", "must be one line")]
    [InlineData("board_clock = 50", "has no unit")]
    [InlineData("source = \"a.v\"", "did you mean 'sources'")]
    [InlineData("max_transfer = 33", "at least 34")]
    public void ABadBoardFileIsRefused(string lines, string cause) => Assert.Contains(cause, Tool.Run(Hil(BoardFile("icarus", lines))).Expect(2).Error);

    private static string[] Hil(string board) => ["hil", LabSets.Small.Folder, "--case", "design", "--board", board];

    private string BoardFile(string simulator, string lines) =>
        _folder.Write("board.toml", $"kind = \"leohybrid\"\n[transport]\ntype = \"{simulator}\"\n{lines}\n");

    private string Design(string body) => Path.GetFileName(_folder.Write("broken.v", $"module broken {Ports};\n{body}\nendmodule\n"));

    /// <summary>Every child works in the run's scratch folder, so none may have its working folder there.</summary>
    private void AssertNothingIsLeft()
    {
        Assert.Empty(Directory.GetDirectories(Scratch, "leohybrid*"));
        Assert.DoesNotContain(OperatingSystem.IsLinux() ? Directory.GetDirectories("/proc") : [], WorksInScratch);
    }

    private bool WorksInScratch(string process)
    {
        try
        {
            return new FileInfo($"{process}/cwd").LinkTarget?.StartsWith(Scratch, StringComparison.Ordinal) == true;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
