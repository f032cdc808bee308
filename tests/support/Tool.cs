using System.Diagnostics;
using LeoHybrid.Cli;

namespace LeoHybrid.Tests.Support;

/// <summary>The <c>leohybrid</c> command.</summary>
internal static class Tool
{
    public static string Assembly { get; } = typeof(CommandLine).Assembly.Location;

    /// <summary>Runs it inside the test process.</summary>
    public static Outcome Run(params string[] arguments)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        int code = CommandLine.Run(arguments, new Streams(output, error), TestContext.Current.CancellationToken);
        return new Outcome(code, output.ToString(), error.ToString());
    }

    /// <summary>Runs it as a process of its own, for tests that need an environment or a working folder.</summary>
    public static Outcome RunProcess(string[] arguments, string? folder = null, Dictionary<string, string>? environment = null) =>
        OutsideTool.Run("dotnet", [Assembly, .. arguments], folder, environment);

    /// <summary>Starts it as a process of its own, for tests that signal it.</summary>
    public static Process Start(string[] arguments, string? folder = null, Dictionary<string, string>? environment = null) =>
        OutsideTool.Start("dotnet", [Assembly, .. arguments], folder, environment);
}
