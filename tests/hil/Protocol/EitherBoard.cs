using System.Device.Spi;
using LeoHybrid.FixedPoint;
using LeoHybrid.Hil;

namespace LeoHybrid.Tests.Hil;

/// <summary>The built-in board or the RTL, by the name that <c>--board</c> gives it, so that one test holds both to the protocol.</summary>
internal sealed class EitherBoard : IDisposable
{
    private readonly SimulatedBoard? _simulated;
    private readonly BuiltinDevice? _builtin;

    public EitherBoard(string name, Specimen specimen)
    {
        _simulated = Names.Parse<Simulator>(name) is { } simulator ? new SimulatedBoard(SimulatedBoard.BuiltInRtl(simulator), specimen) : null;
        _builtin = _simulated is null ? new BuiltinDevice(specimen.Shape, specimen.Formats) : null;
    }

    public SpiDevice Device => (SpiDevice?)_builtin ?? _simulated!.Device;

    public void Reset()
    {
        _builtin?.Reset();
        _simulated?.Device.Reset();
    }

    public void Dispose()
    {
        _builtin?.Dispose();
        _simulated?.Dispose();
    }
}
