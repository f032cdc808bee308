using System.Device.Spi;

namespace LeoHybrid.Hil;

/// <summary>A <see cref="SpiDevice"/> that is defined by its full-duplex transfer alone.</summary>
internal abstract class FullDuplexDevice : SpiDevice
{
    public override SpiConnectionSettings ConnectionSettings => new(busId: 0, chipSelectLine: 0);

    public sealed override void Read(Span<byte> buffer) => TransferFullDuplex(new byte[buffer.Length], buffer);

    public sealed override void Write(ReadOnlySpan<byte> buffer) => TransferFullDuplex(buffer, new byte[buffer.Length]);
}
