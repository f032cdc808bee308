using System.Buffers;
using System.Numerics;
using System.Text;
using LeoHybrid.Reference;

namespace LeoHybrid.Hil;

/// <summary>The first bit of a transfer that the board must drive, given what the host sends.</summary>
internal delegate int ReplyLocator(ReadOnlySpan<byte> request);

/// <summary>A SPI host at the pins of a running HDL simulator.</summary>
/// <remarks>
/// A request is its length, a colon and its bytes in hex; an empty one is a reset. The simulator answers with one or more lines of
/// <c>@miso</c> and four hex digits a byte: the bits, and a mask of those that were x or z. Other lines are the design's own.
/// </remarks>
internal sealed class SimulatorDevice : FullDuplexDevice
{
    public const string TimeoutAdvice = "If it is only slow, raise transport.timeout in a board file.";

    private const string Marker = "@miso ";
    private const int LinesShown = 100;
    private const int LongestLineShown = 400;

    // Far above any line of a reply, and a bound on what a design that prints without end can make us hold.
    private const int LongestLine = 1 << 23;

    private static readonly SearchValues<char> HexDigits = SearchValues.Create("0123456789abcdef");

    private readonly ChildProcess _simulator;
    private readonly string _name;
    private readonly TimeSpan _timeout;
    private readonly ReplyLocator _firstReplyBit;
    private readonly Action<string>? _note;
    private readonly StringBuilder _line = new();
    private (string Earlier, string Last) _lastLines = ("", "");
    private long _printed;
    private long _transfers;

    /// <summary>Waits for the design to come out of reset. The caller keeps the process, and disposes it.</summary>
    public SimulatorDevice(ChildProcess simulator, Simulation simulation, ReplyLocator firstReplyBit, Action<string>? note)
    {
        (_simulator, _firstReplyBit, _note) = (simulator, firstReplyBit, note);
        (_name, _timeout) = ($"{simulation.Simulator}", simulation.Timeout);
        AwaitReset();
    }

    /// <summary>Pulses the design's reset.</summary>
    public void Reset()
    {
        Send([]);
        AwaitReset();
    }

    public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        ArgumentOutOfRangeException.ThrowIfZero(writeBuffer.Length);
        ArgumentOutOfRangeException.ThrowIfNotEqual(readBuffer.Length, writeBuffer.Length);
        _transfers++;
        Send(writeBuffer);
        int replyStart = _firstReplyBit(writeBuffer);
        int? firstUnknown = null;
        for (int done = 0; done < readBuffer.Length;)
        {
            byte[] pairs = ReadReply();
            for (int i = 0; i + 1 < pairs.Length && done < readBuffer.Length; i += 2, done++)
            {
                readBuffer[done] = pairs[i];
                uint unknown = pairs[i + 1] & (0xFFu >> Math.Clamp(replyStart - (8 * done), 0, 8));
                firstUnknown ??= unknown == 0 ? null : (8 * done) + 7 - BitOperations.Log2(unknown);
            }
        }

        _simulator.Allow(Timeout.InfiniteTimeSpan);
        if (firstUnknown is { } bit)
        {
            throw new BoardException(
                $"miso was x or z during a reply under {_name}, first at bit {bit} of transfer {_transfers}. "
                + "Look for a register with no reset, a memory that was never written, or a port that is not connected.");
        }
    }

    // A line that was cut short by a crash is no reply.
    private static bool IsReply(ReadOnlySpan<char> line) =>
        line.StartsWith(Marker) && (line.Length - Marker.Length) % 4 == 0 && !line[Marker.Length..].ContainsAnyExcept(HexDigits);

    private void AwaitReset()
    {
        ReadReply();
        _simulator.Allow(Timeout.InfiniteTimeSpan);
    }

    private void Send(ReadOnlySpan<byte> bytes)
    {
        _simulator.Allow(_timeout);
        try
        {
            _simulator.Input.Write(Encoding.ASCII.GetBytes($"{bytes.Length}:{Convert.ToHexString(bytes)}\n"));
            _simulator.Input.Flush();
        }
        catch (Exception e) when (e is IOException or ObjectDisposedException)
        {
            // It has ended, and reading finds out why.
        }
    }

    private byte[] ReadReply()
    {
        _simulator.Allow(_timeout);
        while (ReadLine() is { } line)
        {
            if (IsReply(line))
            {
                return Convert.FromHexString(line.AsSpan(Marker.Length));
            }

            Print(line);
        }

        (int code, string errors) = _simulator.Finish();
        string when = _transfers == 0 ? "during reset" : $"in transfer {_transfers}";
        string lastWords = Wording.OneLine($"{_lastLines.Earlier} {_lastLines.Last} {errors}".Trim(), 2 * LongestLineShown);
        string waited = Quantity.Time.Format(_timeout.TotalSeconds);
        string cause = lastWords.Length > 0 ? $": {lastWords}" : code == 0 ? ". Does the design call $finish?" : ".";
        throw new BoardException(_simulator.Hung
            ? $"{_name} hung {when}: it made no progress for {waited}. Look for a loop with no delay. {TimeoutAdvice}"
            : $"{_name} {(code == 0 ? "stopped" : $"crashed with exit code {code}")} {when}{cause}");
    }

    private string? ReadLine()
    {
        _line.Clear();
        int next;
        while ((next = _simulator.Output.Read()) is not ('\n' or -1))
        {
            if (next != '\r' && _line.Length < LongestLine)
            {
                _line.Append((char)next);
            }
        }

        return next == -1 && _line.Length == 0 ? null : _line.ToString();
    }

    private void Print(string line)
    {
        if (line.Length == 0 || line.StartsWith("VCD info:", StringComparison.Ordinal))
        {
            return;
        }

        // Both simulators put a line of their own after the design's $fatal message.
        _lastLines = (_lastLines.Last, line.Length > LongestLineShown ? $"{line[..LongestLineShown]}…" : line.Trim());
        if (++_printed <= LinesShown)
        {
            _note?.Invoke($"{_name}: {_lastLines.Last}{(_printed == LinesShown ? " (later lines are not shown)" : "")}");
        }
    }
}
