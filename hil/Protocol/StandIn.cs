using LeoHybrid.FixedPoint;

namespace LeoHybrid.Hil;

/// <summary>What a built-in or simulated board is built for when a probe names no design.</summary>
internal static class StandIn
{
    public static BeamformerShape Shape { get; } =
        new(antennas: 4, rfChains: 2, terminals: 2, reach: 4, highCount: 2, highBits: 4, lowBits: 2);

    public static DatapathFormats Formats { get; } = new(signal => new FixedFormat(width: 16, fraction: 12, signal.IsComplex()));
}
