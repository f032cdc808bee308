namespace LeoHybrid.Reference;

/// <summary>What a design achieves with its quantized phase shifters and the scenario's amplifiers.</summary>
public sealed class DesignMetrics
{
    internal DesignMetrics(double energyEfficiency, IEnumerable<double> rates, double amplifierPower, double staticPower) =>
        (EnergyEfficiency, Rates, AmplifierPower, StaticPower) = (energyEfficiency, [.. rates], amplifierPower, staticPower);

    /// <summary>Bandwidth times sum rate over all the power consumed, in bit/J.</summary>
    public double EnergyEfficiency { get; }

    /// <summary>The upper bound on each terminal's ergodic rate, in bit/s/Hz.</summary>
    public IReadOnlyList<double> Rates { get; }

    /// <summary>What all the amplifiers consume, in W.</summary>
    public double AmplifierPower { get; }

    /// <summary>What the rest of the transmitter consumes, in W.</summary>
    public double StaticPower { get; }
}
