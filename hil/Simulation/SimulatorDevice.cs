using System.Buffers;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using LeoHybrid.Reference;

namespace LeoHybrid.Hil;

/// <summary>The first bit of a transfer that the board must drive, given what the host sends.</summary>
internal delegate int ReplyLocator(ReadOnlySpan<byte> request);

/// <summary>A SPI host at the pins of a running HDL simulator.</summary>
/// <remarks>
/// A request is its length, a colon and its bytes in hex; an empty one is a reset. The simulator answers with one or more lines of
/// <c>@miso</c> and four hex digits a byte: the bits, and a mask of those that were x or z. Other lines are the design's own.
/// </remarks>
internal sealed partial class SimulatorDevice : FullDuplexDevice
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
    private string? _failure;
    private long _printed;
    private long _transfers;

    /// <summary>Waits for the design to come out of reset. The caller keeps the process, and disposes it.</summary>
    public SimulatorDevice(ChildProcess simulator, Simulation simulation, ReplyLocator firstReplyBit, Action<string>? note)
    {
        (_simulator, _firstReplyBit, _note) = (simulator, firstReplyBit, note);
        (_name, _timeout) = ($"{simulation.Simulator}", simulation.Timeout);
        AwaitReset();
    }

    private string When => _transfers == 0 ? "during reset" : $"in transfer {_transfers}";

    /// <summary>Ends the simulation, and throws if the design objects to that, as an assertion in a final block does.</summary>
    public void Finish()
    {
        const string when = "as the simulation ended";
        _simulator.Allow(_timeout);
        _simulator.CloseInput();
        while (ReadLine() is { } line)
        {
            Print(line, when);
        }

        if (_simulator.Finish() is (not 0 and int code, string errors))
        {
            throw Ended(code, errors, when);
        }

        ThrowIfFailed();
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

    // Icarus prints this for $error and for a failed assertion, and then goes on. Verilator stops by itself.
    [GeneratedRegex(@"ERROR: .+?:\d+: ", RegexOptions.NonBacktracking)]
    private static partial Regex ErrorReport();

    // The failure lasts, so that no caller can catch it and go on to a pass.
    private void ThrowIfFailed()
    {
        if (_failure is not null)
        {
            throw new BoardException(_failure);
        }
    }

    private void AwaitReset()
    {
        ReadReply();
        _simulator.Allow(Timeout.InfiniteTimeSpan);
    }

    private void Send(ReadOnlySpan<byte> bytes)
    {
        ThrowIfFailed();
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

            Print(line, When);
        }

        (int code, string errors) = _simulator.Finish();
        throw Ended(code, errors, When);
    }

    private BoardException Ended(int code, string errors, string when)
    {
        string lastWords = Wording.OneLine($"{_lastLines.Earlier} {_lastLines.Last} {errors}".Trim(), 2 * LongestLineShown);
        string waited = Quantity.Time.Format(_timeout.TotalSeconds);
        string cause = lastWords.Length > 0 ? $": {lastWords}" : code == 0 ? ". Does the design call $finish?" : ".";
        return new BoardException(_simulator.Hung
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

    private void Print(string line, string when)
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

        if (ErrorReport().Match(line) is { Success: true } error)
        {
            _failure ??= $"The design reported an error under {_name} {when}: {Wording.OneLine(line[error.Index..].Trim(), LongestLineShown)}";
            ThrowIfFailed();
        }
    }
}
