using LeoHybrid.Hil;

namespace LeoHybrid.Tests.Hil;

public sealed class BuildCacheTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ABuildInProgressIsNeverHandedToAnotherRun()
    {
        string first = Get("design", partial =>
        {
            File.WriteAllText(partial, "half");
            Assert.Equal("whole", File.ReadAllText(Get("design")));
            File.WriteAllText(partial, "whole");
        });
        Assert.Equal([first], Directory.GetFiles(_folder.Path));
    }

    [Fact]
    public void AFailedBuildLeavesNothing()
    {
        Assert.Throws<BoardException>(() => Get("design", partial =>
        {
            File.WriteAllText(partial, "half");
            throw new BoardException("syntax error");
        }));
        Assert.Empty(Directory.GetFiles(_folder.Path));
    }

    [Fact]
    public void OnlyItsOwnLongUnusedFilesAreDeleted()
    {
        string[] old = [Get("used"), Get("unused"), _folder.Write("theirs.vvp", "not ours")];
        Array.ForEach(old, path => File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddDays(-31)));
        Get("used", _ => Assert.Fail("It was built again."));
        Get("new");
        Assert.Equal([true, false, true], old.Select(File.Exists));
    }

    private string Get(string input, Action<string>? build = null) =>
        new BuildCache(_folder.Path).Get(".vvp", [input], build ?? (path => File.WriteAllText(path, "whole")));
}
