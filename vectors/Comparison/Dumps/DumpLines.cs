using System.Buffers;
using System.Runtime.CompilerServices;
using LeoHybrid.Reference;

namespace LeoHybrid.Vectors;

/// <summary>Streams the lines of a dump, which may end in LF, CRLF or CR.</summary>
internal sealed class DumpLines(string name, Stream stream) : IDisposable
{
    /// <summary>The key of the line's number in the data of an error.</summary>
    public const string LineKey = "line";

    // Room for the widest sample in binary: 4,096 words of 64 digits, each with a prefix and a separator.
    private const int LongestLine = 1 << 19;

    private readonly byte[] _buffer = ArrayPool<byte>.Shared.Rent(LongestLine);
    private int _start, _end;
    private bool _afterCarriageReturn;

    /// <summary>The number of the last line read, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>Whether the file ended in that line, which may therefore have been cut.</summary>
    public bool Unterminated { get; private set; }

    public InputException Error(string cause) => new($"{name}:{Number}: {cause}") { Data = { [LineKey] = Number } };

    /// <summary>Gives the next line, which is valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        while (true)
        {
            ReadOnlySpan<byte> rest = _buffer.AsSpan(_start, _end - _start);
            int length = rest.IndexOfAny((byte)'\n', (byte)'\r');
            if (length < 0)
            {
                if (Refill())
                {
                    continue;
                }

                line = TakeRest();
                return !line.IsEmpty;
            }

            bool endsCrLf = _afterCarriageReturn && length == 0 && rest[0] == '\n';
            _afterCarriageReturn = rest[length] == '\r';
            _start += length + 1;
            if (!endsCrLf)
            {
                Number++;
                line = rest[..length];
                return true;
            }
        }
    }

    public void Dispose()
    {
        ArrayPool<byte>.Shared.Return(_buffer);
        stream.Dispose();
    }

    private ReadOnlySpan<byte> TakeRest()
    {
        ReadOnlySpan<byte> rest = _buffer.AsSpan(0, _end);
        (_end, Unterminated, Number) = (0, true, Number + (rest.IsEmpty ? 0 : 1));
        return rest;
    }

    private bool Refill()
    {
        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        if (_end == LongestLine)
        {
            Number++;
            throw Error($"the line is longer than the limit of {LongestLine} characters");
        }

        int read = stream.Read(_buffer, _end, Math.Min(1 << 16, LongestLine - _end));
        _end += read;
        return read > 0;
    }
}
