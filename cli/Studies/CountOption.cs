using System.CommandLine;
using LeoHybrid.Reference;

namespace LeoHybrid.Cli;

/// <summary>An option that counts something, from 1 to a limit. Without a default it is required.</summary>
internal sealed class CountOption : Option<string>
{
    private readonly int _limit;
    private readonly int? _fallback;

    public CountOption(string name, string helpName, string description, int limit, int? fallback = null)
        : base(name) => (HelpName, Description, Required, _limit, _fallback) = (helpName, description, fallback is null, limit, fallback);

    public static CountOption Threads() =>
        new("--threads", "T", "How many designs to solve at once. The default is one for each core.", Limits.Threads, Environment.ProcessorCount);

    public int Read(Invocation invocation) =>
        invocation.Arguments.GetValue(this) is { } text ? TomlFile.ReadValue(Name, "", text).AsInt(1, _limit) : _fallback!.Value;
}
