using System.Diagnostics;

namespace LeoHybrid.Tests.Support;

/// <summary>Programs that we did not write, which judge our output.</summary>
internal static class OutsideTool
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    /// <summary>Skips the test when a program is missing, or fails it under CI.</summary>
    public static void Require(params string[] programs)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        foreach (string program in programs)
        {
            RequireThat(folders.Any(folder => File.Exists(Path.Combine(folder, program))), program);
        }
    }

    /// <summary>The same for anything else that must be installed, such as a library.</summary>
    public static void RequireThat(bool installed, string name)
    {
        Assert.False(!installed && Environment.GetEnvironmentVariable("CI") == "true", $"{name} is not installed, and CI skips nothing.");
        Assert.SkipUnless(installed, $"{name} is not installed.");
    }

    public static Outcome Run(string program, IEnumerable<string> arguments, string? folder = null, Dictionary<string, string>? environment = null)
    {
        using Process process = Start(program, arguments, folder, environment);
        return Wait(process);
    }

    public static Process Start(string program, IEnumerable<string> arguments, string? folder = null, Dictionary<string, string>? environment = null)
    {
        Require(program);
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };
        foreach ((string name, string value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }

    public static Outcome Wait(Process process)
    {
        Task<string> output = ReadOnOwnThread(process.StandardOutput);
        Task<string> error = ReadOnOwnThread(process.StandardError);
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{process.StartInfo.FileName} hung.");
        }

        return new Outcome(process.ExitCode, output.Result, error.Result);
    }

    // Tests block their pool threads, so a pooled read could wait on them.
    private static Task<string> ReadOnOwnThread(StreamReader reader) =>
        Task.Factory.StartNew(reader.ReadToEnd, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
