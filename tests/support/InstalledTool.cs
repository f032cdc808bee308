using System.Reflection;

namespace LeoHybrid.Tests.Support;

/// <summary>The <c>leohybrid</c> command as a user gets it: packed, then installed outside the checkout.</summary>
internal sealed class InstalledTool : IDisposable
{
    private static readonly Lazy<InstalledTool> Shared = new(() =>
    {
        string configuration = typeof(InstalledTool).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;
        var tool = new InstalledTool(Repository.Root, "cli", "--no-build", "--configuration", configuration);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => tool.Dispose();
        return tool;
    });

    private readonly TempFolder _home = new();

    /// <summary>Runs <c>dotnet pack</c> in a checkout, and installs the tool from what that gives.</summary>
    public InstalledTool(string checkout, params string[] packArguments)
    {
        // Extra build nodes would outlive the command, and hold its pipes open.
        Dotnet(checkout, ["pack", .. packArguments, "--output", Packages, "-maxcpucount:1"]);
        Dotnet(_home.Path, "tool", "install", "LeoHybrid.Cli", "--tool-path", _home["bin"], "--source", Packages, "--prerelease");
    }

    /// <summary>The build under test, installed once for all tests.</summary>
    public static InstalledTool OfThisBuild => Shared.Value;

    public string Packages => _home["packages"];

    public string Command => _home["bin/leohybrid"];

    public static Outcome Dotnet(string folder, params string[] arguments) => OutsideTool.Run("dotnet", arguments, folder).Expect(0);

    public Outcome Run(string[] arguments, string? folder = null, Dictionary<string, string>? environment = null) =>
        OutsideTool.Run(Command, arguments, folder ?? _home.Path, environment);

    public void Dispose() => _home.Dispose();
}
