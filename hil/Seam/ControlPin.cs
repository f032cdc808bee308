namespace LeoHybrid.Hil;

/// <summary>A line beside the SPI bus that the host can pulse.</summary>
internal enum ControlPin
{
    Reset,
    Load,
}
