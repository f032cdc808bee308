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

    [Fact]
    public void AnUnknownCommandIsBadInput()
    {
        Outcome outcome = Tool.RunProcess(["frobnicate", "--json"]).Expect(2);

        Assert.Contains("frobnicate", outcome.Error);
        Assert.Equal(2, (int)outcome.Json["exit_code"]!);
    }
}
