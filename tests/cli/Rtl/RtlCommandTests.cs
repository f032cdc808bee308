using LeoHybrid.Tests.Hil;
using LeoHybrid.Tests.Hil.Boards;

namespace LeoHybrid.Tests.Cli;

public sealed class RtlCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TheWrittenBoardFileAndTheExampleBothRun()
    {
        SimulatedBoard.Require("verilator");
        string written = (string)Tool.Run("rtl", "--out", _folder["my rtl"], "--json").Expect(0).Json["board_file"]!;
        Assert.Contains("arithmetic", Tool.Run("hil", LabSets.Small.Folder, "--board", written).Expect(0).Output);

        SimulatedBoard.Require("icarus");
        string example = File.ReadAllText(LabSets.Example("own-rtl.toml")).Replace("\"verilator\"", "\"icarus\"").Replace("../rtl", "../my rtl");
        Tool.Run("hil", LabSets.Small.Folder, "--case", "zeros", "--board", _folder.Write("boards/own.toml", example)).Expect(0);
    }

    [Fact]
    public void AnEditedFileIsNeverReplaced()
    {
        Tool.Run("rtl", "--out", _folder.Path).Expect(0);
        Tool.Run("rtl", "--out", _folder.Path).Expect(0);
        File.Delete(_folder["leohybrid_amplifier.v"]);
        string edited = _folder.Write("leohybrid_rotors.v", "// mine\n");

        Assert.Contains("leohybrid_rotors.v: already exists", Tool.Run("rtl", "--out", _folder.Path).Expect(2).Error);
        Assert.Equal("// mine\n", File.ReadAllText(edited));
        Assert.False(File.Exists(_folder["leohybrid_amplifier.v"]));
    }
}
