using System.Device.Spi;
using LeoHybrid.FixedPoint;
using LeoHybrid.Hil;

namespace LeoHybrid.Tests.Hil;

/// <summary>Sends single frames with no retry, including those that the driver never would.</summary>
internal sealed class RawHost(SpiDevice device, Specimen specimen)
{
    private const int ClocksForAnyCommand = 1 << 13;

    private readonly Descriptor _descriptor = new(specimen.Shape, specimen.Formats, Batch: 64, BoardFeatures.None);

    public ushort Sequence { get; set; }

    public Descriptor Descriptor => _descriptor;

    public static byte[] Bytes(Frame frame, ReadOnlySpan<ulong> payload)
    {
        byte[] mosi = new byte[frame.Length];
        frame.WriteRequest(mosi, payload);
        return mosi;
    }

    public Frame Next(Request request) => new(request, ++Sequence, _descriptor.WordBytesOf(request.Region));

    public byte[] Transfer(ReadOnlySpan<byte> mosi)
    {
        byte[] miso = new byte[mosi.Length];
        device.TransferFullDuplex(mosi, miso);
        return miso;
    }

    public Reply Send(Frame frame, ReadOnlySpan<ulong> payload = default, Span<ulong> data = default)
    {
        byte[] mosi = Bytes(frame, payload);
        byte[] miso = Transfer(mosi);
        Assert.True(frame.ReplyIsIntact(mosi, miso), Convert.ToHexString(miso));
        return frame.ReadReply(miso, data);
    }

    public Reply Send(Operation operation, int address = 0) => Send(Next(new Request(operation, Address: address)));

    public RequestResult Write(Region region, params ulong[] words) => Send(Next(new Request(Operation.Write, region, 0, words.Length)), words).Result;

    public ulong[] Read(Region region)
    {
        ulong[] words = new ulong[_descriptor.SizeOf(region).Words];
        Assert.Equal(RequestResult.Accepted, Send(Next(new Request(Operation.Read, region, 0, words.Length)), data: words).Result);
        return words;
    }

    /// <summary>Gives a simulated board the clocks to finish its work.</summary>
    public void Wait() => Transfer(new byte[ClocksForAnyCommand / 8]);

    public ulong[] LiveWords() => [.. Regions.Bank.SelectMany(shadow => Read(shadow.Live()))];

    public ulong[] WordsOf(BeamWords beam) => [.. _descriptor.JoinShifters(beam.PhaseCodes, beam.SwitchSelects), .. beam.Weights, beam.Beta1, beam.Beta3];
}
