namespace LeoHybrid.Hil;

/// <summary>Recognises the replies of a miswired bus: a stuck MISO, a loop from MOSI, or an adapter that returns nothing.</summary>
internal sealed class WiringWatch
{
    public const string GeneralAdvice = "Check the wiring, the ground, the SPI mode and the logic levels, and try a slower clock.";

    /// <summary>Fewer replies than this can look stuck by chance.</summary>
    public const int Evidence = 3;

    private long _low;
    private long _high;
    private long _echoed;
    private long _untouched;
    private int _marks;

    /// <summary>How many replies in a row have shown one and the same fault.</summary>
    public long DeadReplies => Math.Max(Math.Max(_low, _high), Math.Max(_echoed, _untouched));

    public string? Fault =>
        _untouched >= Evidence ? "The adapter returns no bytes: check its cable and driver, and its wiring to the board."
        : Math.Min(_low, _echoed) >= Evidence ? "MISO is stuck low, or MISO repeats MOSI: check the wiring, and the board's power and reset."
        : _low >= Evidence ? "MISO is stuck low (every byte is 00): check its wiring, the chip select, and the board's power and reset."
        : _high >= Evidence ? "MISO is stuck high (every byte is FF): check its wiring, the chip select, and the board's power and reset."
        : _echoed >= Evidence ? "MISO repeats MOSI: the wiring loops the two lines together."
        : null;

    /// <summary>Fills a reply buffer with a byte that changes each time, so that an old reply cannot stand in for a missing one.</summary>
    public byte Mark(Span<byte> read)
    {
        byte marker = (byte)(1 + ((_marks++ & 0xFFFF) * 89 % 254));
        read.Fill(marker);
        return marker;
    }

    /// <summary>Notes a reply, and returns whether the adapter wrote it.</summary>
    public bool Observe(ReadOnlySpan<byte> write, ReadOnlySpan<byte> read, byte marker)
    {
        _untouched = read.ContainsAnyExcept(marker) ? 0 : _untouched + 1;
        _low = read.ContainsAnyExcept((byte)0x00) ? 0 : _low + 1;
        _high = read.ContainsAnyExcept((byte)0xFF) ? 0 : _high + 1;
        _echoed = read.SequenceEqual(write) ? _echoed + 1 : 0;
        return _untouched == 0;
    }
}
