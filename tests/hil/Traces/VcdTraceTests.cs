using System.Text;
using LeoHybrid.Hil;

namespace LeoHybrid.Tests.Hil.Boards;

public class VcdTraceTests
{
    [Theory]
    [InlineData(0, 1_000_000)]
    [InlineData(1, 15_000_000)]
    [InlineData(2, 1_000)]
    [InlineData(3, 500_000_000)]
    public void SigrokDecodesBothDirectionsOfEachChipSelect(int mode, int clockHz)
    {
        using var folder = new TempFolder();
        using (var text = new StreamWriter(folder["trace.vcd"]))
        {
            var trace = new VcdTrace(text, new BusSettings(clockHz, mode), selects: 2);
            trace.Transferred(0, [0x80, 0x01, 0xFF], [0x7E, 0x00, 0xA5]);
            trace.Transferred(1, [0x12], [0xC3]);
            trace.Pulsed(ControlPin.Load);
            trace.Transferred(0, [0x00, 0x55], [0xFF, 0x81]);
        }

        Assert.Equal(["80 01 FF", "00 55"], Decode(folder["trace.vcd"], "mosi", mode));
        Assert.Equal(["7E 00 A5", "FF 81"], Decode(folder["trace.vcd"], "miso", mode));
        Assert.Equal(["12"], Decode(folder["trace.vcd"], "mosi", mode, "cs1_n"));
    }

    [Fact]
    public void TheTraceOfARunHoldsExactlyTheBytesThatReachedTheAdapter()
    {
        using var board = new BuiltinDevice(LabSets.Small.Shape, LabSets.Small.Formats);
        using var bench = new Bench(board);
        string file = bench.BoardFile("leohybrid", $"type = \"spidev\"\ndevice = \"{Bench.Bus}.0\"");

        bench.Run("hil", LabSets.Small.Folder, "--board", file, "--case", "design", "--trace", bench.Folder["trace.vcd"]).Expect(0);

        Assert.NotEmpty(bench.Transfers);
        Assert.Equal(
            bench.Transfers.Select(transfer => BitConverter.ToString(transfer.Sent).Replace('-', ' ')), Decode(bench.Folder["trace.vcd"], "mosi"));
    }

    [Fact]
    public void AFullDiskEndsTheTraceAndNotTheRun()
    {
        using var disk = new SmallDisk(characters: 5000);
        var trace = new VcdTrace(disk, new BusSettings(), selects: 1);

        BoardReport report = new Rig("leohybrid").Run(new RunOptions { Cases = ["design"], Observers = [trace] });

        Assert.True(report.Passed, report.Summary);
        Assert.NotNull(trace.Failure);
    }

    private static IEnumerable<string> Decode(string path, string line, int mode = 0, string select = "cs_n") => OutsideTool
        .Run("sigrok-cli", ["-I", "vcd", "-i", path, "-P",
            $"spi:clk=sclk:mosi=mosi:miso=miso:cs={select}:cpol={mode / 2}:cpha={mode % 2}", "-A", $"spi={line}-transfer"])
        .Expect(0).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(row => row.Replace("spi-1: ", ""));

    private sealed class SmallDisk(int characters) : TextWriter
    {
        public override Encoding Encoding => Encoding.ASCII;

        public override void Write(char value) => characters = characters > 0 ? characters - 1 : throw new IOException("No space left");
    }
}
