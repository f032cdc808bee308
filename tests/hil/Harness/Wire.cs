using System.Device.Spi;
using LeoHybrid.Hil;

namespace LeoHybrid.Tests.Hil.Boards;

/// <summary>What happens to one transfer: it may be changed, held back or delivered. A null reply leaves the host's buffer untouched.</summary>
internal delegate byte[]? Tamper(int transfer, byte[] sent, Func<byte[], byte[]> deliver);

/// <summary>The wiring between a host and a board, which records what the host sends and may be faulty.</summary>
internal sealed class Wire(SpiDevice board, Tamper? tamper = null) : FullDuplexDevice
{
    public static IReadOnlyDictionary<string, Tamper> Faults { get; } = new Dictionary<string, Tamper>
    {
        ["stuck low"] = (_, sent, deliver) => Array.ConvertAll(deliver(sent), _ => (byte)0x00),
        ["stuck high"] = (_, sent, deliver) => Array.ConvertAll(deliver(sent), _ => (byte)0xFF),
        ["looped"] = Replying((sent, _) => sent),
        ["untouched"] = Replying((_, _) => null),
        ["dropped"] = (_, sent, _) => Array.ConvertAll(sent, _ => (byte)0xFF),
        ["doubled"] = Replying((sent, deliver) => deliver(sent)),
        ["unplugged"] = (_, _, _) => throw new IOException("unplugged"),
        ["mosi bit"] = (transfer, sent, deliver) => deliver(Flipped(sent, transfer)),
        ["miso bit"] = (transfer, sent, deliver) => Flipped(deliver(sent), transfer),

        // The board never gets the whole of the last byte, and the host's last bit is that of an idle line.
        ["select rises early"] = (_, sent, deliver) => [.. deliver(sent[..^1]), 0xFF],
    };

    public List<byte[]> Sent { get; } = [];

    /// <summary>A fault that strikes one transfer alone.</summary>
    public static Tamper Once(string fault, int at) =>
        (transfer, sent, deliver) => transfer == at ? Faults[fault](transfer, sent, deliver) : deliver(sent);

    public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        Sent.Add(writeBuffer.ToArray());
        (tamper is null ? Deliver(Sent[^1]) : tamper(Sent.Count - 1, writeBuffer.ToArray(), Deliver))?.CopyTo(readBuffer);
    }

    private static Tamper Replying(Func<byte[], Func<byte[], byte[]>, byte[]?> instead) => (_, sent, deliver) =>
    {
        deliver(sent);
        return instead(sent, deliver);
    };

    private static byte[] Flipped(byte[] bytes, int transfer)
    {
        int bit = transfer * 7 % (8 * bytes.Length);
        bytes[bit / 8] ^= (byte)(1 << (bit % 8));
        return bytes;
    }

    private byte[] Deliver(byte[] sent)
    {
        byte[] reply = new byte[sent.Length];
        board.TransferFullDuplex(sent, reply);
        return reply;
    }
}
