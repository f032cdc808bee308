using System.CommandLine;
using LeoHybrid.Hil;
using LeoHybrid.Reference;

namespace LeoHybrid.Cli;

internal sealed class RtlCommand : Subcommand
{
    private const string BoardFileName = "board.toml";
    private const string Examples = "leohybrid rtl --out rtl\nleohybrid hil out/vectors --board rtl/board.toml";

    private readonly Option<string> _out = new("--out") { Description = "The folder to write.", HelpName = "DIR", Required = true };

    public RtlCommand()
        : base("rtl", "Write the built-in beamformer's Verilog, to synthesize or to edit, and a board file that simulates it.", Examples) =>
        Add(_out);

    public override ExitCode Run(Invocation invocation)
    {
        string folder = invocation.Arguments.GetRequiredValue(_out);
        AtomicFile.CheckFolder(folder);
        string board = Path.Combine(folder, BoardFileName);
        (string Path, string Text)[] files =
        [
            .. EmbeddedFiles.RtlNames.Select(name => (Path.Combine(folder, name), EmbeddedFiles.Rtl(name))),
            (board, EmbeddedFiles.BoardFileBesideRtl),
        ];
        foreach ((string path, string text) in files)
        {
            AtomicFile.CheckTarget(path);
            if (File.Exists(path) && File.ReadAllText(path) != text)
            {
                throw new InputException($"{path}: already exists, and may hold your edits; delete it, or name another folder");
            }
        }

        foreach ((string path, string text) in files)
        {
            AtomicFile.WriteText(path, text);
        }

        (invocation.Json["folder"], invocation.Json["board_file"]) = (folder, board);
        invocation.Line($"Wrote {EmbeddedFiles.RtlModules.Count()} modules to {folder}. The top one is {new SimulatedDesign().Top}.");
        invocation.Line($"They take their parameters and rotor tables from a vector set. To simulate them, give 'leohybrid hil' --board {board}");
        return ExitCode.Passed;
    }
}
