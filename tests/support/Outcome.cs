using System.Text.Json.Nodes;

namespace LeoHybrid.Tests.Support;

/// <summary>What a command returned and printed.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    /// <summary>Asserts the exit code, showing everything that was printed when it differs.</summary>
    public Outcome Expect(int exitCode)
    {
        Assert.True(ExitCode == exitCode, $"Expected exit {exitCode}, got {ExitCode}.\n{Output}\n{Error}");
        return this;
    }
}
