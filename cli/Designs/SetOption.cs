using System.CommandLine;
using LeoHybrid.Reference;

namespace LeoHybrid.Cli;

/// <summary><c>--set KEY=VALUE</c>, which may be repeated.</summary>
internal sealed class SetOption : Option<string[]>
{
    public SetOption(string description)
        : base("--set") => (Description, HelpName) = (description, "KEY=VALUE");

    /// <summary>Splits an option's <c>KEY=…</c> at its first equals sign.</summary>
    public static (string Key, string Value) Split(string option, string text, string example) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, var value]
            ? (key, value)
            : throw new InputException($"{option}: {Wording.Quote(text)} needs a key and an equals sign, as in {option} {example}");

    public IEnumerable<Setting> Read(Invocation invocation) => (invocation.Arguments.GetValue(this) ?? [])
        .Select(text => Split(Name, text, "fixed_point.output.width=12"))
        .Select(pair => TomlFile.ReadValue(Name, pair.Key, pair.Value));
}
