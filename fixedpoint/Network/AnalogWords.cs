namespace LeoHybrid.FixedPoint;

/// <summary>V as the hardware holds it: chain by chain, slot by slot.</summary>
/// <param name="PhaseCodes">Each shifter's code.</param>
/// <param name="SwitchSelects">The antenna, within its chain's reach, that each shifter drives.</param>
internal sealed record AnalogWords(int[] PhaseCodes, int[] SwitchSelects);
