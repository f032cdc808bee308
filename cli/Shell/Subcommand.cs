using System.CommandLine;

namespace LeoHybrid.Cli;

/// <summary>A command of the tool. A subclass adds its arguments and options in its constructor.</summary>
internal abstract class Subcommand(string name, string description, string example) : Command(name, description)
{
    /// <summary>One or more command lines that <c>--help</c> shows.</summary>
    public string Example => example;

    public abstract ExitCode Run(Invocation invocation);
}
