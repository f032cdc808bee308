using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace LeoHybrid.Reference;

/// <summary>
/// The rows of a sweep, appended as they finish. Each line is sealed with a hash of itself and the sweep's fingerprint, so a line that a
/// kill tore, that was edited, or that belongs to another sweep counts as not done.
/// </summary>
internal sealed class SweepJournal : IDisposable
{
    private const int SealLength = 16;

    private readonly FileStream _file;
    private readonly string _fingerprint;
    private readonly Lock _gate = new();

    private SweepJournal(FileStream file, string fingerprint) => (_file, _fingerprint) = (file, fingerprint);

    /// <summary>Opens or starts a journal, and keeps every other process out of it.</summary>
    public static SweepJournal ForWriting(string path, string fingerprint) =>
        Open(path, fingerprint, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);

    public static SweepJournal ForReading(string path, string fingerprint) =>
        Open(path, fingerprint, FileMode.Open, FileAccess.Read, FileShare.Read);

    /// <summary>Every sound row, by point and draw.</summary>
    public Dictionary<(int Point, int Draw), SweepRow> Read()
    {
        var rows = new Dictionary<(int, int), SweepRow>();
        _file.Position = 0;
        using var reader = new StreamReader(_file, leaveOpen: true);
        while (reader.ReadLine() is { } line)
        {
            if (line.Length > SealLength && line == Sealed(line[..^SealLength]))
            {
                double[] cells = [.. line.Split(',')[..^1].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
                var row = new SweepRow((int)cells[0], (int)cells[1], cells[2..]);
                rows[(row.Point, row.Draw)] = row;
            }
        }

        return rows;
    }

    /// <summary>Adds a row from any thread. Once this returns, the row outlives the process.</summary>
    public void Append(SweepRow row)
    {
        // The line end comes first, so that a torn line before this one cannot swallow it.
        double[] cells = [row.Point, row.Draw, .. row.Metrics];
        byte[] line = Encoding.ASCII.GetBytes($"\n{Sealed(string.Concat(cells.Select(cell => $"{NumberText.Format(cell)},")))}");
        lock (_gate)
        {
            _file.Seek(0, SeekOrigin.End);
            _file.Write(line);
        }
    }

    public void Dispose() => _file.Dispose();

    private static SweepJournal Open(string path, string fingerprint, FileMode mode, FileAccess access, FileShare share)
    {
        try
        {
            return new SweepJournal(new FileStream(path, mode, access, share, bufferSize: 0), fingerprint);
        }
        catch (IOException e) when (File.Exists(path))
        {
            throw new InputException($"{path}: cannot be opened, so a sweep may still be running in this folder: {e.Message}", e);
        }
    }

    private string Sealed(string cells) =>
        cells + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(_fingerprint + cells)))[..SealLength];
}
