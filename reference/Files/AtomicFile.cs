using System.Text;

namespace LeoHybrid.Reference;

/// <summary>Writes a file whole or not at all, making its folder if need be.</summary>
internal static class AtomicFile
{
    /// <summary>Writes UTF-8 with no byte-order mark.</summary>
    public static void WriteText(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>The same for text that comes in pieces, each with its own line end.</summary>
    public static void WriteLines(string path, IEnumerable<string> lines) => Write(path, stream =>
    {
        foreach (string line in lines)
        {
            stream.Write(Encoding.UTF8.GetBytes(line));
        }
    });

    public static void Write(string path, Action<Stream> write)
    {
        CheckTarget(path);
        try
        {
            // Renaming over /dev/stdout or /dev/null would replace the device itself.
            if (Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd")
            {
                using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                write(device);
                return;
            }

            var file = new FileInfo(path);
            Replace(file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName, write);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be written: {e.Message}", e);
        }
    }

    /// <summary>Refuses a path that cannot become a file. Call it before long work whose result goes there.</summary>
    public static void CheckTarget(string path)
    {
        CheckName(path);
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new InputException($"{path}: is a folder; name a file to write");
        }

        CheckNoFileOnTheWay(Path.GetDirectoryName(path));
    }

    /// <summary>The same for a path that is to be a folder.</summary>
    public static void CheckFolder(string path)
    {
        CheckName(path);
        CheckNoFileOnTheWay(path);
    }

    private static void CheckName(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0'))
        {
            throw new InputException($"{Wording.Quote(path)} is not a name to write to");
        }
    }

    private static void CheckNoFileOnTheWay(string? folder)
    {
        for (; !string.IsNullOrEmpty(folder); folder = Path.GetDirectoryName(folder))
        {
            if (File.Exists(folder))
            {
                throw new InputException($"{folder}: is a file, not a folder");
            }
        }
    }

    private static void Replace(string target, Action<Stream> write)
    {
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(target)!).FullName;
        string temporary = Path.Combine(folder, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }
}
