namespace LeoHybrid.Reference;

/// <summary>The downlink's mean gain and noise.</summary>
internal static class LinkBudget
{
    private const double SpeedOfLight = 299_792_458;

    // The paper's rounded value, so that its figures can be compared digit for digit.
    private const double Boltzmann = 1.38e-23;

    /// <summary>N0 = k_B·B·T, in W.</summary>
    public static double NoisePower(LinkSettings link) => Boltzmann * link.Bandwidth * link.NoiseTemperature;

    /// <summary>γ = G_sat·G_ut·Nt·(c / 4π·f·d)².</summary>
    public static double ChannelGain(LinkSettings link, int antennas, TerminalSite site)
    {
        double spreading = SpeedOfLight / (4 * Math.PI * link.Carrier * (site.Range ?? link.Range));
        return link.SatelliteGain * (site.Gain ?? link.TerminalGain) * antennas * spreading * spreading;
    }
}
