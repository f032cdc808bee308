using LeoHybrid.FixedPoint;
using LeoHybrid.Hil;

namespace LeoHybrid.Tests.Hil;

public sealed class ProtocolTests
{
    [Fact]
    public void TheLargestShapeFitsTheHostsLimit()
    {
        var shape = new BeamformerShape(antennas: 4096, rfChains: 128, terminals: 128, reach: 4096, highCount: 2048, highBits: 12, lowBits: 3);
        var specimen = new Specimen(shape, Specimen.Scaled(_ => new FixedFormat(20, 12)));
        using var device = new BuiltinDevice(specimen.Shape, specimen.Formats);
        specimen.AssertBitExact(specimen.Connect(device), beams: 2, samples: 2);
    }
}
