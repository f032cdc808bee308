namespace LeoHybrid.Vectors;

/// <summary>The self-checking test benches of a set. They depend on nothing but its manifest, so their bytes are the same everywhere.</summary>
internal static class BenchFiles
{
    private const string Folder = "bench";

    private static readonly string[] Sources = ["leohybrid_tb.sv", "leohybrid_dut.sv", "leohybrid_tb.vhd", "leohybrid_dut.vhd"];

    public static void Write(VectorSet set, SetFiles files)
    {
        // The count comes first, so that a bench notices a list that was cut short.
        files.WriteText($"{Folder}/cases.txt", $"{set.Cases.Count}\n{string.Concat(set.Cases.Select(entry => $"{entry.Samples} {entry.Name}\n"))}");
        using (var package = new TextOutput(files.Create($"{Folder}/leohybrid_params.vhd")))
        {
            SourceExports.WriteVhdl(package, "leohybrid_params", set, []);
        }

        foreach (string name in Sources)
        {
            using var source = new StreamReader(typeof(BenchFiles).Assembly.GetManifestResourceStream(name)!);
            files.WriteText($"{Folder}/{name}", source.ReadToEnd().ReplaceLineEndings("\n"));
        }
    }
}
