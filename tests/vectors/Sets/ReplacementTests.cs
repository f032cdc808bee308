using System.Diagnostics;
using LeoHybrid.Reference;
using LeoHybrid.Vectors;

namespace LeoHybrid.Tests.Vectors;

public class ReplacementTests
{
    private static readonly Design Other = Designs.Small(Designs.Partial);

    [Fact]
    public void ANewSetReplacesTheOldOneAndLeavesOtherFiles()
    {
        using var fresh = new SmallSet(Designs.Partial);
        using var set = new SmallSet();
        string[] mine = ["notes.txt", "design/dump.txt", "walk-7/dump.txt"];
        Array.ForEach(mine, path => File.WriteAllText(set[path], "mine"));

        set.Write(Other);

        Assert.All(mine, path => Assert.Equal("mine", File.ReadAllText(set[path])));
        Assert.Equal(SmallSet.Contents(fresh.Folder), SmallSet.Contents(set.Folder).Where(file => !mine.Contains(file.Key)));
        Assert.False(Directory.Exists(set["walk-6"]));
    }

    [Fact]
    public void AnEditedFileIsKeptBesideItsReplacement()
    {
        using var set = new SmallSet();
        File.WriteAllText(set["leohybrid_params.vh"], "// mine");
        File.WriteAllText(set["walk-7/output.mem"], "mine too");
        Other.Save(set.Scratch["other.json"]);

        Outcome outcome = Tool.Run("vectors", set.Scratch["other.json"], "--out", set.Folder, "--samples", "8").Expect(0);

        Assert.Contains("leohybrid_params.vh.edited", outcome.Error);
        Assert.Equal("// mine", File.ReadAllText(set["leohybrid_params.vh.edited"]));
        Assert.Equal("mine too", File.ReadAllText(set["walk-7/output.mem.edited"]));
        Assert.False(File.Exists(set["walk-7/output.mem"]));
        Tool.Run("verify", set.Folder).Expect(0);
    }

    [Theory]
    [InlineData("manifest.json")]
    [InlineData("design.json")]
    [InlineData("random/output.mem")]
    [InlineData("random")]
    [InlineData("rotor_low.mem/inside")]
    public void AFileThatIsNotOursIsNeverOverwritten(string path)
    {
        using var scratch = new TempFolder();
        scratch.Write(path, "{}");
        SortedDictionary<string, string> before = SmallSet.Contents(scratch.Path);

        Assert.Throws<InputException>(() => VectorSet.Write(Other, scratch.Path, new() { Samples = 1 }, TestContext.Current.CancellationToken));

        Assert.Equal(before, SmallSet.Contents(scratch.Path));
    }

    [Fact]
    public void AnInterruptedFirstRunLeavesNothing()
    {
        using var scratch = new TempFolder();

        Assert.Throws<OperationCanceledException>(() => VectorSet.Write(Other, scratch["a/b"], null, new CancellationToken(canceled: true)));

        Assert.Empty(Directory.GetFileSystemEntries(scratch.Path));
    }

    [Fact]
    public void AKilledRunLeavesTheEarlierSetAndBlocksNoLaterOne()
    {
        using var set = new SmallSet();
        SortedDictionary<string, string> before = SmallSet.Contents(set.Folder);
        Other.Save(set.Scratch["other.json"]);
        string half = set[".leohybrid-staging/new"];

        using (Process run = Tool.Start(["vectors", set.Scratch["other.json"], "--out", set.Folder, "--samples", "1000000"]))
        {
            SpinWait.SpinUntil(() => run.HasExited || File.Exists(Path.Combine(half, "design/output.mem")));
            Assert.Contains("another run", Assert.Throws<InputException>(() => set.Write(Other)).Message);
            run.Kill();
            run.WaitForExit();
        }

        Assert.Equal(before, SmallSet.Contents(set.Folder).Where(file => file.Key[0] != '.'));
        Tool.Run("verify", set.Folder).Expect(0);
        Tool.Run("verify", half).Expect(2);
        set.Write(Designs.Small());
        Assert.Equal(before, SmallSet.Contents(set.Folder));
    }

    [Fact]
    public void ASwapThatWasCutShortIsFinishedByTheNextCommand()
    {
        using var next = new SmallSet("fixed_point.output.width=9", "fixed_point.chain.rounding=floor");
        using var set = new SmallSet();
        SortedDictionary<string, string> wanted = SmallSet.Contents(next.Folder);
        Directory.CreateDirectory(set[".leohybrid-swap"]);
        File.Move(next["design/output.mem"], set["design/output.mem"], overwrite: true);
        Directory.Move(next.Folder, set[".leohybrid-swap/new"]);

        Tool.Run("verify", set.Folder).Expect(0);

        Assert.Equal(wanted, SmallSet.Contents(set.Folder).Where(file => wanted.ContainsKey(file.Key)));
    }

    // A limit on file size stands in for a full disk. The runtime's own double mapping would hit it first.
    [Fact]
    public void AFullDiskLeavesTheEarlierSet()
    {
        using var set = new SmallSet();
        SortedDictionary<string, string> before = SmallSet.Contents(set.Folder);
        Other.Save(set.Scratch["other.json"]);

        Outcome outcome = OutsideTool.Run(
            "bash",
            ["-c", "trap '' XFSZ; ulimit -f 500; exec dotnet \"$@\"", "-", Tool.Assembly, "vectors", set.Scratch["other.json"], "--out", set.Folder, "--samples", "50000"],
            environment: new() { ["DOTNET_EnableWriteXorExecute"] = "0" });

        Assert.Contains("the set cannot be written", outcome.Expect(2).Error);
        Assert.Equal(before, SmallSet.Contents(set.Folder));
    }
}
