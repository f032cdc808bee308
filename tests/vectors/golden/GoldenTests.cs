namespace LeoHybrid.Tests.Vectors;

public class GoldenTests
{
    private static readonly string Folder = Repository.PathOf("vectors/golden");

    public static TheoryData<string> Sets => [.. Directory.GetDirectories(Folder).Select(set => Path.GetFileName(set))];

    [Theory]
    [MemberData(nameof(Sets))]
    public void EachSetVerifies(string name) => Tool.Run("verify", Path.Combine(Folder, name)).Expect(0);

    [Fact]
    public void UpdatingChangesNothing()
    {
        using var scratch = new TempFolder();
        Array.ForEach(Directory.GetFiles(Folder), file => File.Copy(file, scratch[Path.GetFileName(file)]));

        OutsideTool.Run("bash", [scratch["update.sh"], "dotnet", Tool.Assembly]).Expect(0);

        Assert.Equal(SmallSet.Contents(Folder), SmallSet.Contents(scratch.Path));
    }

    [Fact]
    public void TogetherTheyAreUnderFiveMegabytes() =>
        Assert.InRange(new DirectoryInfo(Folder).EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length), 1, 5_000_000);
}
