using System.Text.Json.Nodes;
using LeoHybrid.FixedPoint;
using LeoHybrid.Hil;

namespace LeoHybrid.Cli;

/// <summary>Prints what a dry run sends: a line for each chip-select period and for each pulse of a pin.</summary>
internal sealed class FramePrinter : IBusObserver
{
    private readonly Invocation _invocation;
    private readonly JsonArray? _frames;

    public FramePrinter(Invocation invocation)
    {
        _invocation = invocation;
        invocation.Json["frames"] = _frames = invocation.AsJson ? [] : null;
    }

    public void Transferred(int select, ReadOnlySpan<byte> sent, ReadOnlySpan<byte> received) =>
        Print($"cs{select}: {BitConverter.ToString(sent.ToArray()).Replace('-', ' ')}");

    public void Pulsed(ControlPin pin) => Print($"pulse: {pin.Name()}");

    private void Print(string line)
    {
        _frames?.Add((JsonNode)line);
        _invocation.Line(line);
    }
}
