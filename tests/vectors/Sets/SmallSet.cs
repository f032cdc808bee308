using System.Text.Json.Nodes;
using LeoHybrid.Reference;
using LeoHybrid.Vectors;

namespace LeoHybrid.Tests.Vectors;

/// <summary>A small set in a scratch folder, for tests that damage or replace it.</summary>
internal sealed class SmallSet : IDisposable
{
    public SmallSet(params string[] settings) => Write(Designs.Small(settings));

    public TempFolder Scratch { get; } = new();

    public string Folder => Scratch["set"];

    public string this[string path] => Path.Combine(Folder, path);

    /// <summary>The hash of every file under a folder, hidden ones too.</summary>
    public static SortedDictionary<string, string> Contents(string folder) => new(
        Directory.GetFiles(folder, "*", SearchOption.AllDirectories).ToDictionary(file => Path.GetRelativePath(folder, file), VectorSet.HashOf),
        StringComparer.Ordinal);

    public VectorSet Write(Design design, VectorSetOptions? options = null) =>
        VectorSet.Write(design, Folder, options ?? new VectorSetOptions { Samples = 8 }, TestContext.Current.CancellationToken);

    /// <summary>Flips the lowest bit of one word.</summary>
    public void FlipBit(string path, int word)
    {
        string[] lines = File.ReadAllLines(this[path]);
        lines[word] = MemWriter.Hex(Convert.ToUInt64(lines[word], 16) ^ 1, 4 * lines[word].Length);
        File.WriteAllText(this[path], string.Concat(lines.Select(line => line + "\n")));
    }

    public void EditManifest(Action<JsonNode> edit)
    {
        JsonNode manifest = JsonNode.Parse(File.ReadAllText(this["manifest.json"]))!;
        edit(manifest);
        File.WriteAllText(this["manifest.json"], manifest.ToJsonString());
    }

    /// <summary>Makes the manifest vouch for a changed file.</summary>
    public void Rehash(string path) => EditManifest(manifest => manifest["files"]![path] = VectorSet.HashOf(this[path]));

    public void Dispose() => Scratch.Dispose();
}
