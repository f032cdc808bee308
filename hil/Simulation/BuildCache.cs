using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace LeoHybrid.Hil;

/// <summary>Built files, each named by a hash of all that went into it.</summary>
/// <remarks>A file gets its name by one rename, so runs that share the folder need no lock and never see half a build.</remarks>
internal sealed partial class BuildCache(string folder)
{
    private static readonly TimeSpan KeptUnused = TimeSpan.FromDays(30);

    // Simulators that one process starts together would each make the same build.
    private static readonly ConcurrentDictionary<string, Lock> Building = new();

    /// <summary>The user's cache, or <paramref name="fallback"/> where that cannot be written.</summary>
    public static BuildCache OfUser(string fallback)
    {
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);
        string folder = Variable("LEOHYBRID_CACHE")
            ?? Path.Combine(Variable("XDG_CACHE_HOME") ?? Path.Combine(home, ".cache"), "leohybrid");
        try
        {
            folder = Directory.CreateDirectory(folder).FullName;
            File.Create(Path.Combine(folder, Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose).Dispose();
            return new BuildCache(folder);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return new BuildCache(fallback);
        }

        static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
    }

    /// <summary>The file that these inputs give. If it is missing, <paramref name="build"/> writes it to the path that it gets.</summary>
    public string Get(string extension, IEnumerable<string> inputs, Action<string> build)
    {
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', inputs.Append(RuntimeInformation.RuntimeIdentifier))));
        string path = Path.Combine(folder, Convert.ToHexStringLower(hash, 0, 16) + extension);
        using Lock.Scope held = Building.GetOrAdd(path, _ => new Lock()).EnterScope();
        if (new FileInfo(path) is { Exists: true, Length: > 0 })
        {
            IfAllowed(() => File.SetLastWriteTimeUtc(path, DateTime.UtcNow));
            return path;
        }

        DeleteUnused();
        string partial = Path.Combine(folder, $"partial-{Guid.NewGuid():N}{extension}");
        try
        {
            build(partial);
            File.Move(partial, path, overwrite: true);
            return path;
        }
        finally
        {
            File.Delete(partial);
        }
    }

    // In a folder that users share, another's files may be read but not changed.
    private static void IfAllowed(Action housekeeping)
    {
        try
        {
            housekeeping();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // The cache works without it.
        }
    }

    [GeneratedRegex(@"^(partial-)?[0-9a-f]{32}\.(exe|o|vvp)$")]
    private static partial Regex OwnName();

    // Each edit of a user's RTL adds a build.
    private void DeleteUnused()
    {
        foreach (FileInfo file in new DirectoryInfo(folder).GetFiles())
        {
            if (OwnName().IsMatch(file.Name) && DateTime.UtcNow - file.LastWriteTimeUtc > KeptUnused)
            {
                IfAllowed(file.Delete);
            }
        }
    }
}
