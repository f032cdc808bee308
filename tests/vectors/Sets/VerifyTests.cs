using System.Text.Json.Nodes;
using LeoHybrid.Vectors;

namespace LeoHybrid.Tests.Vectors;

public class VerifyTests
{
    [Theory]
    [InlineData("design/output.mem", 43, "case design, stage output, sample 5, antenna 3")]
    [InlineData("random/chain.mem", 3, "case random, stage chain, sample 1, chain 1")]
    [InlineData("design-qpsk/symbol.mem", 14, "case design-qpsk, stage symbol, sample 7, terminal 0")]
    [InlineData("walk-3/switch_selects.mem", 2, "word 2")]
    [InlineData("ties-gain/beta3.mem", 0, "word 0")]
    [InlineData("angles-high-0/angles.mem", 5, "word 5")]
    [InlineData("rotor_low.mem", 1, "word 1")]
    public void AChangedWordIsNamedAndNothingElseIsBlamed(string path, int word, string place)
    {
        using var set = new SmallSet();
        set.FlipBit(path, word);

        JsonNode fault = Assert.Single(Tool.Run("verify", set.Folder, "--json").Expect(1).Json["faults"]!.AsArray())!;

        Assert.Equal(path, (string?)fault["file"]);
        Assert.Contains(place, (string?)fault["cause"]);
    }

    [Theory]
    [InlineData("random/gain.mem")]
    [InlineData("design/weight.mem")]
    [InlineData("design/angles.mem")]
    [InlineData("angles-random/phase_codes.mem")]
    [InlineData("rotor_high.mem")]
    public void AWrongWordFailsEvenUnderAMatchingHash(string path)
    {
        using var set = new SmallSet();
        set.FlipBit(path, 1);
        set.Rehash(path);

        Assert.Contains($"{path}: matches the manifest but not this release's model", Tool.Run("verify", set.Folder).Expect(1).Output);
    }

    [Fact]
    public void AnyDamageToAnyKindOfFileFails()
    {
        using var set = new SmallSet();
        Func<byte[], byte[]?>[] damages = [_ => null, _ => [], bytes => bytes[..^1], bytes => [.. bytes, .. bytes], bytes => [0xEF, 0xBB, 0xBF, .. bytes]];
        IEnumerable<string> paths = VectorSet.Open(set.Folder).Manifest.Files.Keys.Where(path => !path.StartsWith("amplifier", StringComparison.Ordinal));
        foreach ((int index, string path) in paths.DistinctBy(Path.GetFileName).Index())
        {
            byte[] original = File.ReadAllBytes(set[path]);
            File.Delete(set[path]);
            if (damages[index % damages.Length](original) is { } damaged)
            {
                File.WriteAllBytes(set[path], damaged);
            }

            Assert.Contains($"{path}: ", Tool.Run("verify", set.Folder).Expect(1).Output);
            File.WriteAllBytes(set[path], original);
        }

        Tool.Run("verify", set.Folder).Expect(0);
    }

    [Fact]
    public void AWindowsCheckoutIsRecognised()
    {
        using var set = new SmallSet();
        File.WriteAllText(set["design/power.mem"], File.ReadAllText(set["design/power.mem"]).ReplaceLineEndings("\r\n"));

        Assert.Contains("CRLF", Tool.Run("verify", set.Folder).Expect(1).Output);
    }

    [Fact]
    public void AManifestThatHidesOrMisstatesSomethingFails()
    {
        using var set = new SmallSet();
        string original = File.ReadAllText(set["manifest.json"]);
        Action<JsonNode>[] edits =
        [
            manifest => manifest["cases"]!.AsArray().RemoveAt(7),
            manifest => manifest["cases"]!.AsArray().RemoveAt(0),
            manifest => manifest["cases"]![5]!["samples"] = 7,
            manifest => manifest["files"]!.AsObject().Remove("random/output.mem"),
            manifest => manifest["files"]!.AsObject().Remove("design/output.ref.npy"),
            manifest => manifest["formats"]!["output"]!["fraction"] = 3,
            manifest => manifest["formats"]!["symbol"]!["rounding"] = "floor",
            manifest => manifest["shape"]!["high_count"] = 3,
        ];
        foreach (Action<JsonNode> edit in edits)
        {
            File.WriteAllText(set["manifest.json"], original);
            set.EditManifest(edit);
            Tool.Run("verify", set.Folder).Expect(1);
        }
    }

    [Fact]
    public void ACutListOfCasesCannotPassOnABoard()
    {
        using var set = new SmallSet();
        set.EditManifest(manifest => manifest["cases"]!.AsArray().RemoveAt(5));

        Assert.Contains("case random, but not the case", Tool.Run("hil", set.Folder).Expect(2).Error);
    }

    [Fact]
    public void AHashesOnlySetIsMadeAgainAndCannotBeRun()
    {
        using var set = new SmallSet();
        IReadOnlyDictionary<string, string> hashes = VectorSet.Open(set.Folder).Manifest.Files;

        VectorSet kept = set.Write(Designs.Small(), new VectorSetOptions { Samples = 8, HashesOnly = true });

        Assert.Equal(["design.json", "manifest.json"], Directory.GetFileSystemEntries(set.Folder).Select(Path.GetFileName).Order());
        Assert.Equal(hashes, kept.Manifest.Files);
        Tool.Run("verify", set.Folder).Expect(0);
        Assert.Contains("hashes-only", Tool.Run("hil", set.Folder).Expect(2).Error);
        File.WriteAllText(set["rotor_low.mem"], "0\n");
        Assert.Contains("rotor_low.mem", Tool.Run("verify", set.Folder).Expect(1).Output);
        set.EditManifest(manifest => manifest["files"]!["ties-chain/gain.mem"] = new string('0', 64));
        Assert.Contains("ties-chain/gain.mem", Tool.Run("verify", set.Folder).Expect(1).Output);
    }

    [Fact]
    public void AFullSetThatLostItsWordsDoesNotPassAsHashesOnly()
    {
        using var set = new SmallSet();
        Array.ForEach(Directory.GetDirectories(set.Folder), folder => Directory.Delete(folder, recursive: true));

        Assert.Contains("is missing", Tool.Run("verify", set.Folder, "--json").Expect(1).Output);
    }
}
