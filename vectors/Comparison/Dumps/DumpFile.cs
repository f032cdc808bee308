using LeoHybrid.Reference;

namespace LeoHybrid.Vectors;

/// <summary>A user's dump, which can be read any number of times. A pipe is kept in a temporary file for that.</summary>
internal sealed class DumpFile : IDisposable
{
    private readonly FileStream? _copy;

    /// <summary>Takes a file, or no more than <paramref name="mostPiped"/> bytes of a pipe.</summary>
    public DumpFile(string path, long mostPiped, CancellationToken cancellation)
    {
        Name = path;
        using Stream source = TextFile.OpenUtf8(path);
        var entry = new FileInfo(path);
        if ((entry.ResolveLinkTarget(returnFinalTarget: true) ?? entry) is FileInfo { Exists: true, Length: > 0 })
        {
            return;
        }

        _copy = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, 0, FileOptions.DeleteOnClose);
        try
        {
            byte[] buffer = new byte[1 << 16];
            for (int read; (read = source.Read(buffer)) > 0;)
            {
                cancellation.ThrowIfCancellationRequested();
                _copy.Write(_copy.Position < mostPiped ? buffer.AsSpan(0, read) : throw new InputException($"{path}: is far longer than the expected words"));
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Name { get; }

    public DumpLines Open() => new(Name, TextFile.OpenUtf8(_copy?.Name ?? Name));

    public void Dispose() => _copy?.Dispose();
}
