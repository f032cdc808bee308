using LeoHybrid.Cli;

namespace LeoHybrid.Tests.Cli;

public class CommandLineTests
{
    [Fact]
    public void EveryHelpPageHasAnExample()
    {
        Assert.Contains("Example:\n  leohybrid run", Tool.Run("--help").Expect(0).Output);
        Assert.All(CommandLine.Commands(), command =>
            Assert.Contains($"Example:\n  leohybrid {command.Name}", Tool.Run(command.Name, "--help").Expect(0).Output));
    }

    [Theory]
    [InlineData("--json", true)]
    [InlineData("--json=true", true)]
    [InlineData("--json:True", true)]
    [InlineData("--json=false", false)]
    public void EverySpellingOfJsonIsHeeded(string flag, bool json)
    {
        using var folder = new TempFolder();

        Assert.Equal(json, Tool.Run("init", folder["s.toml"], flag).Expect(0).Output.StartsWith('{'));
    }

    [Fact]
    public void AnUnknownCommandIsBadInput()
    {
        Outcome outcome = Tool.RunProcess(["frobnicate", "--json"]).Expect(2);

        Assert.Contains("frobnicate", outcome.Error);
        Assert.Equal(2, (int)outcome.Json["exit_code"]!);
    }
}
