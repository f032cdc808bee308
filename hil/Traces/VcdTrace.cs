using System.Globalization;

namespace LeoHybrid.Hil;

/// <summary>Writes the bus as a value change dump of 1-bit wires, which PulseView, sigrok-cli and GTKWave open.</summary>
/// <remarks>The bytes are those that passed. The edges are drawn from the clock and mode, not measured, and idle time is left out.</remarks>
internal sealed class VcdTrace : IBusObserver
{
    private const int Sclk = 0;
    private const int Mosi = 1;
    private const int Miso = 2;
    private const int FirstPin = 3;
    private const int FirstSelect = 5;

    private readonly TextWriter _text;
    private readonly bool[] _levels;
    private readonly bool _secondEdgeSamples;
    private readonly long _halfPeriod;
    private long _time;

    public VcdTrace(TextWriter text, BusSettings bus, int selects)
    {
        _text = text;
        _secondEdgeSamples = bus.Mode % 2 == 1;

        // sigrok makes a sample of every tick, so the tick is the longest power of ten that still draws the clock fairly.
        double halfPeriodPs = 0.5e12 / bus.ClockHz;
        int exponent = 0;
        for (; halfPeriodPs >= 40; exponent++)
        {
            halfPeriodPs /= 10;
        }

        _halfPeriod = (long)Math.Ceiling(halfPeriodPs - 1e-9);
        string[] wires = ["sclk", "mosi", "miso", "reset", "load", .. Enumerable.Range(0, selects).Select(i => i == 0 ? "cs_n" : $"cs{i}_n")];
        _levels = [.. wires.Select((_, wire) => wire == Sclk ? bus.Mode >= 2 : wire >= FirstSelect)];

        string[] units = ["ps", "ns", "us", "ms"];
        text.Write($"$timescale 1{new string('0', exponent % 3)} {units[exponent / 3]} $end\n$scope module spi $end\n");
        for (int wire = 0; wire < wires.Length; wire++)
        {
            text.Write($"$var wire 1 {Code(wire)} {wires[wire]} $end\n");
        }

        text.Write("$upscope $end\n$enddefinitions $end\n#0\n");
        for (int wire = 0; wire < wires.Length; wire++)
        {
            WriteLevel(wire);
        }

        Advance(2);
    }

    /// <summary>Why the trace stopped short. It is kept and not thrown, so that a full disk cannot tear a beam.</summary>
    public IOException? Failure { get; private set; }

    public void Transferred(int select, ReadOnlySpan<byte> sent, ReadOnlySpan<byte> received)
    {
        Set(FirstSelect + select, false);
        for (int bit = 0; bit < 8 * sent.Length; bit++)
        {
            if (_secondEdgeSamples)
            {
                Toggle();
            }

            int mask = 0x80 >> (bit % 8);
            Set(Mosi, (sent[bit / 8] & mask) != 0);
            Set(Miso, (received[bit / 8] & mask) != 0);
            Toggle();
            if (!_secondEdgeSamples)
            {
                Toggle();
            }
        }

        Advance(1);
        Set(FirstSelect + select, true);

        // A decoder ends a transfer only when it sees a time after the rise.
        Advance(4);
    }

    public void Pulsed(ControlPin pin)
    {
        Set(FirstPin + (int)pin, true);
        Advance(4);
        Set(FirstPin + (int)pin, false);
        Advance(4);
    }

    // The codes start after '#' and '$', which begin times and keywords.
    private static char Code(int wire) => (char)('%' + wire);

    private void Toggle()
    {
        Advance(1);
        Set(Sclk, !_levels[Sclk]);
    }

    private void Advance(int halfPeriods)
    {
        _time += halfPeriods * _halfPeriod;
        Span<char> line = stackalloc char[24];
        line.TryWrite(CultureInfo.InvariantCulture, $"#{_time}\n", out int length);
        Write(line[..length]);
    }

    private void Set(int wire, bool level)
    {
        if (_levels[wire] != level)
        {
            _levels[wire] = level;
            WriteLevel(wire);
        }
    }

    private void WriteLevel(int wire) => Write([_levels[wire] ? '1' : '0', Code(wire), '\n']);

    private void Write(ReadOnlySpan<char> line)
    {
        try
        {
            _text.Write(Failure is null ? line : []);
        }
        catch (IOException e)
        {
            Failure = e;
        }
    }
}
