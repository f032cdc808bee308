using LeoHybrid.Reference;
using LeoHybrid.Tests.Hil.Boards;

namespace LeoHybrid.Tests.Hil;

internal enum LinkFault
{
    MosiBits,
    MisoBits,
    Burst,
    Dropped,
    Doubled,
    Cut,
    Stale,
    StuckAWhile,

    // The faults from here on are beyond any retry.
    StuckForGood,
    Reset,
    StaysBusy,
}

/// <summary>Seeded faults on the wire, which strike one transfer in ten or, for the lasting ones, from some transfer on.</summary>
internal sealed class NoisyLink(SeededRandom random, LinkFault[] faults, int onset, Action reset, Tamper staysBusy)
{
    private static readonly string[] StuckLines = ["stuck low", "stuck high", "looped", "untouched", "dropped"];

    private readonly List<byte[]> _replies = [];
    private readonly Tamper _stuck = Wire.Faults[StuckLines[random.NextInt(StuckLines.Length)]];
    private int _stuckUntil;

    public int Strikes { get; private set; }

    /// <summary>Flips each bit in both directions with one probability.</summary>
    public static Tamper WithBitErrorRate(double rate, SeededRandom random)
    {
        long Gap() => (long)(Math.Log(1 - random.NextDouble()) / Math.Log(1 - rate));
        long next = Gap();
        byte[] Noisy(byte[] bytes)
        {
            for (; next < 8 * bytes.Length; next += 1 + Gap())
            {
                bytes[next / 8] ^= (byte)(1 << (int)(next % 8));
            }

            next -= 8 * bytes.Length;
            return bytes;
        }

        return (_, sent, deliver) => Noisy(deliver(Noisy(sent)));
    }

    public byte[]? Transfer(int transfer, byte[] sent, Func<byte[], byte[]> deliver)
    {
        byte[] Remembered(byte[] mosi)
        {
            _replies.Add(deliver(mosi));
            return [.. _replies[^1]];
        }

        LinkFault? fault =
            transfer >= onset && faults.Contains(LinkFault.StuckForGood) ? LinkFault.StuckForGood
            : transfer == onset && faults.Contains(LinkFault.Reset) ? LinkFault.Reset
            : transfer >= onset && faults.Contains(LinkFault.StaysBusy) ? LinkFault.StaysBusy
            : transfer < _stuckUntil ? LinkFault.StuckForGood
            : random.NextInt(10) == 0 && faults[random.NextInt(faults.Length)] is < LinkFault.StuckForGood and var passing ? passing
            : null;
        Strikes += fault is null ? 0 : 1;
        switch (fault)
        {
            case LinkFault.MosiBits:
                return Remembered(Flipped(sent));
            case LinkFault.MisoBits:
                return Flipped(Remembered(sent));
            case LinkFault.Burst:
                return Scrambled(Remembered(Scrambled(sent)));
            case LinkFault.Dropped:
                return Wire.Faults["dropped"](transfer, sent, Remembered);
            case LinkFault.Doubled:
                Remembered(random.NextInt(3) == 0 ? Flipped(sent) : sent);
                return Remembered(random.NextInt(3) == 0 ? Flipped(sent) : sent);
            case LinkFault.Cut:
                return Cut(sent, Remembered);
            case LinkFault.Stale:
                return Stale(sent, Remembered);
            case LinkFault.StuckAWhile:
                _stuckUntil = transfer + random.NextInt(3);
                return _stuck(transfer, sent, Remembered);
            case LinkFault.StuckForGood:
                return _stuck(transfer, sent, Remembered);
            case LinkFault.Reset:
                byte[] reply = Cut(sent, Remembered);
                reset();
                return reply;
            case LinkFault.StaysBusy:
                return staysBusy(transfer, sent, Remembered);
            default:
                return Remembered(sent);
        }
    }

    private byte[] Flipped(byte[] bytes)
    {
        byte[] copy = [.. bytes];
        for (int flips = 1 + random.NextInt(4); flips > 0; flips--)
        {
            copy[random.NextInt(copy.Length)] ^= (byte)(1 << random.NextInt(8));
        }

        return copy;
    }

    private byte[] Scrambled(byte[] bytes)
    {
        int start = random.NextInt(2 * bytes.Length);
        return [.. bytes.Select((value, i) => i >= start && i < start + 6 ? (byte)random.NextUInt64() : value)];
    }

    private byte[] Cut(byte[] sent, Func<byte[], byte[]> deliver)
    {
        int kept = 1 + random.NextInt(sent.Length - 1);
        return [.. deliver(sent[..kept]), .. Enumerable.Repeat((byte)(random.NextInt(2) * 0xFF), sent.Length - kept)];
    }

    // The most tempting stale reply is an earlier one of the same length, whether or not the board has heard the new request.
    private byte[]? Stale(byte[] sent, Func<byte[], byte[]> deliver)
    {
        byte[][] alike = [.. _replies.Where(reply => reply.Length == sent.Length)];
        if (random.NextInt(2) == 0)
        {
            deliver(sent);
        }

        return alike.Length > 0 ? alike[random.NextInt(alike.Length)] : null;
    }
}
