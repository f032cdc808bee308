using System.Device.Gpio;
using System.Device.Gpio.Drivers;
using System.Device.Spi;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using LeoHybrid.Reference;

namespace LeoHybrid.Hil;

/// <summary>Linux's spidev devices, with control pins through libgpiod.</summary>
internal sealed partial class SpidevTransport(BusSettings bus, SpidevTransport.Node[] nodes) : Transport(bus)
{
    public override string Description => $"{string.Join(", ", nodes)} at {Bus.Description}";

    public override int? Selects => nodes.Length;

    public static SpidevTransport From(Setting section)
    {
        section.AllowOnly([.. BusSettings.Keys, "device"]);
        int kernelLimit = SpiBusInfo.BufferSize > 0 ? Math.Min(SpiBusInfo.BufferSize, BusSettings.LargestTransfer) : SpiLink.DefaultMaxTransfer;
        return new SpidevTransport(BusSettings.Read(section, kernelLimit), ReadSelects(section.Require("device"), ReadNode));
    }

    public override void Open(Connection connection, ConnectionRequest request)
    {
        if (!OperatingSystem.IsLinux())
        {
            throw new BoardException("spidev exists only on Linux. On this system, use an FTDI adapter.");
        }

        foreach (Node node in nodes)
        {
            connection.Own(DeviceLock.Take(node.ToString()));
            var settings = new SpiConnectionSettings(node.Bus, node.Select) { ClockFrequency = Bus.ClockHz, Mode = (SpiMode)Bus.Mode };
            connection.Devices.Add(new Device(connection.Own(SpiDevice.Create(settings)), node));
        }

        if (request.Pins.Any)
        {
            TakePins(connection, request.Pins);
        }
    }

    private static Node ReadNode(Setting device) => NodeName().Match(device.AsText()) is { Success: true } match
        ? new Node(int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture), int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture))
        : throw device.Error($"{Wording.Quote(device.AsText())} is not a name such as \"/dev/spidev0.0\"");

    private static void TakePins(Connection connection, PinSettings pins)
    {
        try
        {
#pragma warning disable SDGPIO0001 // The driver for libgpiod 2 is marked experimental, and newer systems have no other.
            GpioDriver driver = NativeLibrary.TryLoad("libgpiod.so.2", out _) ? new LibGpiodDriver(pins.GpioChip)
                : NativeLibrary.TryLoad("libgpiod.so.3", out _) ? new LibGpiodV2Driver(pins.GpioChip)
                : throw new BoardException("The reset and load pins need libgpiod. Install it: sudo apt install gpiod");
#pragma warning restore SDGPIO0001
            connection.PulsePin = pins.Take(connection.Own(new GpioController(driver)));
        }
        catch (Exception e) when (e is IOException or InvalidOperationException or ArgumentException)
        {
            throw new BoardException(
                $"Cannot take the pins of /dev/gpiochip{pins.GpioChip}: {e.Message}. See gpioinfo, and join the gpio group.", e);
        }
    }

    [GeneratedRegex(@"^/dev/spidev([0-9]{1,5})\.([0-9]{1,3})\z")]
    private static partial Regex NodeName();

    [GeneratedRegex("^Error ([0-9]+)")]
    private static partial Regex ErrorNumber();

    internal sealed record Node(int Bus, int Select)
    {
        public override string ToString() => $"/dev/spidev{Bus}.{Select}";
    }

    /// <summary>The binding opens the node in its first transfer, and gives the error number only in the text of its message.</summary>
    private sealed class Device(SpiDevice device, Node node) : FullDuplexDevice
    {
        public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
        {
            try
            {
                device.TransferFullDuplex(writeBuffer, readBuffer);
            }
            catch (IOException e)
            {
                throw new BoardException(ErrorNumber().Match(e.Message).Groups[1].Value switch
                {
                    "2" => $"{node} does not exist. Enable SPI (on a Raspberry Pi: sudo raspi-config nonint do_spi 0), and see ls /dev/spidev*.",
                    "1" or "13" => $"No permission to open {node}. Join its group (sudo usermod -aG spi $USER), and log in again.",
                    "90" => $"{node} refused a transfer of {writeBuffer.Length} bytes. Lower transport.max_transfer, or raise spidev.bufsiz.",
                    "22" => $"{node} refused a setting: {e.Message} Choose a mode and a clock that the controller has.",
                    _ => $"{node} failed: {e.Message}",
                }, e);
            }
        }
    }
}
