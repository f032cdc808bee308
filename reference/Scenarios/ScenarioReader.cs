namespace LeoHybrid.Reference;

/// <summary>Applies settings, from a file or the command line, to a preset.</summary>
internal static class ScenarioReader
{
    public const int FormatVersion = 1;

    public static Scenario Read(string path)
    {
        var warnings = new List<string>();
        Setting file = TomlFile.Read(path, warnings.Add).CheckFormatVersion(FormatVersion);
        if (file.AsTable().Count == 0)
        {
            warnings.Add($"{path} has no settings, so it is the {Presets.Default} preset");
        }

        file.AsTable().Remove("format_version");
        return Apply(Scenario.Preset(Presets.Default) with { Warnings = [.. warnings] }, file);
    }

    /// <summary>Reads the scenario inside a design, which must state every setting and name no other file.</summary>
    public static Scenario ReadResolved(Setting table)
    {
        if (table.Require("terminals")["file"] is { } file)
        {
            throw file.Error("a design cannot depend on another file");
        }

        Scenario scenario = Apply(Scenario.Preset(Presets.Default), table.AsLocalRoot());
        var given = scenario.Overrides.Select(setting => setting.LocalKey).ToHashSet();
        return ScenarioKeys.All.FirstOrDefault(key => !given.Contains(key.Name) && key.Write(scenario) is not null) is { } missing
            ? throw table.Error($"the key '{missing.Name}' is missing")
            : scenario.Validate();
    }

    /// <summary>Applies one key, or every key of a table.</summary>
    public static Scenario Apply(Scenario scenario, Setting setting)
    {
        string name = setting.LocalKey;
        if (ScenarioKeys.Find(name) is { } key)
        {
            Scenario changed = key.Read(scenario, setting);
            return changed with { Overrides = [.. changed.Overrides, setting] };
        }

        if (!(name.Length == 0 && setting.IsTable) && !ScenarioKeys.All.Any(known => known.Name.StartsWith($"{name}.", StringComparison.Ordinal)))
        {
            throw setting.Error(Suggestion(name));
        }

        Setting[] sources = [.. setting.AsTable().Values.Where(entry => ScenarioKeys.TerminalSources.Contains(entry.LocalKey))];
        return sources.Length > 1
            ? throw sources[1].Error($"cannot be given with {sources[0].Key}; keep one of them")
            : setting.AsTable().Values.Aggregate(scenario, Apply);
    }

    /// <summary>Starts again from another preset, and keeps what the user has set.</summary>
    public static Scenario Rebase(Scenario scenario, Setting preset)
    {
        Scenario rebased = scenario.Overrides.Where(setting => setting.LocalKey != ScenarioKeys.Preset).Aggregate(Presets.Named(preset), Apply);
        return rebased with { Warnings = scenario.Warnings };
    }

    // A key is as often in the wrong section as misspelt, so the last part of a name counts for the most.
    private static string Suggestion(string name)
    {
        if (ScenarioKeys.All.FirstOrDefault(key => name.StartsWith($"{key.Name}.", StringComparison.Ordinal)) is { } whole)
        {
            return $"unknown key; set '{whole.Name}' as a whole";
        }

        string leaf = LeafOf(name);
        string nearest = ScenarioKeys.All
            .SelectMany(key => new[] { key.Name, key.Section, key.Name.Split('.')[0] })
            .Where(known => known.Length > 0)
            .Distinct()
            .MinBy(known => (3 * LeafDistance(LeafOf(known))) + Wording.Distance(name, known))!;
        return $"unknown key; did you mean '{nearest}'?";

        int LeafDistance(string known) =>
            Math.Min(Wording.Distance(leaf, known), leaf.Length > 3 && (known.Contains(leaf) || leaf.Contains(known)) ? 1 : int.MaxValue);
    }

    private static string LeafOf(string name) => name[(name.LastIndexOf('.') + 1)..];
}
