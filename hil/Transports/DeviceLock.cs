namespace LeoHybrid.Hil;

/// <summary>Keeps two runs off one device, by a lock on an empty file that the system releases however the process ends.</summary>
internal static class DeviceLock
{
    private const string FolderVariable = "LEOHYBRID_LOCK_DIR";

    public static IDisposable Take(string device)
    {
        // TMPDIR differs between users and jobs, and all of them must meet at one file.
        string folder = Environment.GetEnvironmentVariable(FolderVariable) is { Length: > 0 } chosen ? chosen
            : OperatingSystem.IsWindows() ? Path.GetTempPath() : "/tmp";
        string name = string.Concat(Path.GetFileName(device).Select(c => char.IsAsciiLetterOrDigit(c) || c == '.' ? c : '-'));
        string path = Path.Combine(folder, $"leohybrid-{name}.lock");
        try
        {
            Create(path);
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.None);
        }
        catch (Exception e) when (e is UnauthorizedAccessException or DirectoryNotFoundException or FileNotFoundException)
        {
            throw new BoardException($"Cannot lock {device} with {path}. Set {FolderVariable} to a folder that all its users can write.", e);
        }
        catch (IOException e)
        {
            throw new BoardException($"{device} is in use by another run, which holds {path}. Wait for that run to end, or stop it.", e);
        }
    }

    private static void Create(string path)
    {
        try
        {
            using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite);
            if (!OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(file.SafeFileHandle, UnixFileMode.UserRead | UnixFileMode.GroupRead | UnixFileMode.OtherRead);
            }
        }
        catch (IOException) when (File.Exists(path))
        {
            // An earlier run made it.
        }
    }
}
