namespace LeoHybrid.Hil;

/// <summary>Reads and writes runs of registers, in frames that fit both the board's burst and the link's limit.</summary>
internal sealed class RegisterBus(SpiLink link, FrameLayout layout) : IRegisters
{
    private readonly byte[] _sent = new byte[link.MaxTransfer];
    private readonly byte[] _received = new byte[link.MaxTransfer];

    public void Write(long address, params ReadOnlySpan<ulong> values)
    {
        for (int done = 0, count; done < values.Length; done += count)
        {
            count = Math.Min(values.Length - done, layout.RegistersPerFrame(read: false, link.MaxTransfer));
            Span<byte> frame = Begin(read: false, address, done, count);
            for (int i = 0; i < count; i++)
            {
                layout.SetData(frame, read: false, i, values[done + i]);
            }

            link.Transfer(frame, _received.AsSpan(0, frame.Length));
        }
    }

    public void Read(long address, Span<ulong> values)
    {
        for (int done = 0, count; done < values.Length; done += count)
        {
            count = Math.Min(values.Length - done, layout.RegistersPerFrame(read: true, link.MaxTransfer));
            Span<byte> frame = Begin(read: true, address, done, count);
            if (layout.DelayedRead)
            {
                link.Transfer(frame, _received.AsSpan(0, frame.Length));
            }

            link.Query(frame, _received.AsSpan(0, frame.Length));
            for (int i = 0; i < count; i++)
            {
                values[done + i] = layout.GetData(_received, read: true, i);
            }
        }
    }

    public ulong Read(long address)
    {
        ulong value = 0;
        Read(address, new Span<ulong>(ref value));
        return value;
    }

    private Span<byte> Begin(bool read, long address, int done, int count)
    {
        Span<byte> frame = _sent.AsSpan(0, layout.Bytes(read, count));
        frame.Clear();
        layout.SetHeader(frame, read, address + ((long)done * layout.AddressStep));
        return frame;
    }
}
