using System.Runtime.CompilerServices;
using LeoHybrid.FixedPoint;
using LeoHybrid.Hil;

namespace LeoHybrid.Tests.Hil;

/// <summary>A running simulator, for tests that speak to it below the harness.</summary>
internal sealed class SimulatedBoard : IDisposable
{
    private readonly Workbench _bench;
    private readonly ChildProcess _process;

    public SimulatedBoard(Simulation simulation, Specimen specimen, ReplyLocator? firstReplyBit = null)
    {
        Require(simulation.Simulator);
        _bench = new Workbench(simulation.Timeout, waveformPath: null, TestContext.Current.CancellationToken);
        DesignFiles.Write(_bench.Folder, specimen.Shape, specimen.Formats);
        _process = simulation.Start(_bench, note: null);
        Device = new SimulatorDevice(_process, simulation, firstReplyBit ?? Frame.FirstReplyBit, note: null);
    }

    public SimulatorDevice Device { get; }

    /// <summary>The built-in RTL, with its clock this many times the SPI clock.</summary>
    public static Simulation BuiltInRtl(Simulator simulator, double clockRatio = 1) => new(simulator, new SimulatedDesign(), 1e6, clockRatio * 1e6);

    public static void Require(Simulator simulator) => OutsideTool.Require(simulator == Simulator.Icarus ? ["iverilog", "vvp"] : ["verilator", "g++"]);

    public static void Require(string simulator) => Require(Names.Parse<Simulator>(simulator)!.Value);

    /// <summary>Keeps the tests' builds out of the user's cache.</summary>
    [ModuleInitializer]
    public static void UseOwnCache() =>
        Environment.SetEnvironmentVariable("LEOHYBRID_CACHE", Path.Combine(AppContext.BaseDirectory, "simulation-cache"));

    public void Dispose()
    {
        Device.Dispose();
        _process.Dispose();
        _bench.Dispose();
    }
}
