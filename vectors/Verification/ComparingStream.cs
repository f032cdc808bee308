using System.Buffers;

namespace LeoHybrid.Vectors;

/// <summary>Compares what the model writes with a stored file, in records of one length. Each write must be whole records.</summary>
internal sealed class ComparingStream(string file, int? recordLength) : WriteOnlyStream
{
    private readonly FileStream? _stored = File.Exists(file) ? VectorSet.OpenFile(file) : null;

    public long ModelBytes { get; private set; }

    /// <summary>The file's length, or −1 if it is missing. It is known once the stream is closed.</summary>
    public long StoredBytes { get; private set; } = -1;

    public long DifferentRecords { get; private set; }

    public (long Index, byte[] Model, byte[] Stored)? FirstDifference { get; private set; }

    public bool Equal => ModelBytes == StoredBytes && FirstDifference is null;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        byte[] rented = ArrayPool<byte>.Shared.Rent(buffer.Length);
        int read = _stored?.ReadAtLeast(rented.AsSpan(0, buffer.Length), buffer.Length, throwOnEndOfStream: false) ?? 0;
        if (!buffer[..read].SequenceEqual(rented.AsSpan(0, read)))
        {
            int length = recordLength ?? buffer.IndexOf((byte)'\n') + 1;
            for (int at = 0; at < read; at += length)
            {
                ReadOnlySpan<byte> stored = rented.AsSpan(at, Math.Min(length, read - at));
                if (!buffer[at..].StartsWith(stored))
                {
                    DifferentRecords++;
                    FirstDifference ??= ((ModelBytes + at) / length, buffer.Slice(at, length).ToArray(), stored.ToArray());
                }
            }
        }

        ModelBytes += buffer.Length;
        ArrayPool<byte>.Shared.Return(rented);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && _stored is { CanRead: true })
        {
            StoredBytes = _stored.Length;
            _stored.Dispose();
        }

        base.Dispose(disposing);
    }
}
