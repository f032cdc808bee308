using System.Device.Spi;
using LeoHybrid.Reference;

namespace LeoHybrid.Hil;

/// <summary>A device that the library's caller opened, and still owns.</summary>
internal sealed class CallersTransport(SpiDevice device, int maxTransfer)
    : Transport(new BusSettings(device.ConnectionSettings.ClockFrequency, (int)device.ConnectionSettings.Mode, maxTransfer))
{
    public override string Description => device.GetType().Name;

    public override PinSettings ReadPins(Setting section) => throw section.Error("pins cannot be used with the caller's own SpiDevice");

    public override void Open(Connection connection, ConnectionRequest request) => connection.Devices.Add(device);
}
