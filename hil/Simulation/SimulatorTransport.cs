using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;

namespace LeoHybrid.Hil;

/// <summary>The SPI pins of a design under Verilator or Icarus.</summary>
internal sealed class SimulatorTransport(BusSettings bus, Simulation simulation) : Transport(bus)
{
    // A slave that samples sclk with its own clock needs several clocks for each bit. The built-in one needs only one.
    private const int OversamplingRatio = 8;
    private const int LargestRatio = 10_000;

    public override string Description => $"{simulation.Design.Top} under {simulation.Simulator}";

    public override int? Selects => simulation.Design.Selects;

    public override bool IsSimulator => true;

    public override bool IsNoiseless => true;

    public override bool HasReset => simulation.Design.HasResetPort;

    public static SimulatorTransport Builtin(string simulator)
    {
        var bus = new BusSettings();
        var simulation = new Simulation(Names.Parse<Simulator>(simulator)!.Value, new SimulatedDesign(), bus.ClockHz, bus.ClockHz);
        return new SimulatorTransport(bus, simulation);
    }

    public static SimulatorTransport From(Setting section)
    {
        section.AllowOnly([.. BusSettings.Keys, .. SimulatedDesign.Keys, "board_clock", "startup", "timeout"]);
        var bus = BusSettings.Read(section, SpiLink.DefaultMaxTransfer);
        var design = SimulatedDesign.Read(section);
        double spiHz = bus.ClockHz;
        var simulation = new Simulation(
            Names.Parse<Simulator>(section.Require("type").AsChoice("verilator", "icarus"))!.Value,
            design,
            spiHz,
            section["board_clock"]?.AsQuantity(Quantity.Frequency, spiHz / LargestRatio, Math.Min(spiHz * LargestRatio, 100e9))
                ?? spiHz * (design.Sources.Count > 0 ? OversamplingRatio : 1));
        return new SimulatorTransport(bus, simulation with
        {
            Mode = bus.Mode,
            Startup = section["startup"]?.AsQuantity(Quantity.Time, 0, 1) ?? 0,
            Timeout =
                TimeSpan.FromSeconds(section["timeout"]?.AsQuantity(Quantity.Time, 0.1, 86_400) ?? simulation.Timeout.TotalSeconds),
        });
    }

    /// <summary>
    /// A pin pulses the design's port whatever its number, so that one file can serve for the bench and for its simulation.
    /// </summary>
    public override PinSettings ReadPins(Setting section) => section["load"] is { } load && !simulation.Design.HasLoadPort
        ? throw load.Error("needs transport.ports.load, the name of the design's load port")
        : base.ReadPins(section);

    public override void Open(Connection connection, ConnectionRequest request)
    {
        BoardTarget? target = request.Target;
        RunOptions options = request.Options;
        Workbench bench = connection.Own(new Workbench(simulation.Timeout, options.WaveformPath, options.Cancellation));
        DesignFiles.Write(bench.Folder, target?.Shape ?? StandIn.Shape, target?.Formats ?? StandIn.Formats, target?.SetFolder);
        ChildProcess simulator = connection.Own(simulation.Start(bench, options.Note));
        var device = new SimulatorDevice(simulator, simulation, request.Kind.FirstReplyBit, options.Note);
        connection.Devices.AddRange(Enumerable.Range(0, simulation.Design.Selects).Select(device.OnSelect));
        connection.PulsePin = device.Pulse;
        connection.Finish = device.Finish;
    }
}
