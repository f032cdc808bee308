using LeoHybrid.FixedPoint;

namespace LeoHybrid.Hil;

/// <summary>The five kinds of word that make a beam.</summary>
internal enum BeamPart
{
    PhaseCodes,
    SwitchSelects,
    Weights,
    Beta1,
    Beta3,
}

internal static class BeamParts
{
    public static IReadOnlyList<BeamPart> All { get; } = Enum.GetValues<BeamPart>();

    /// <summary>The name of its file in a vector set, and of its table in a board file.</summary>
    public static string Key(this BeamPart part) => part switch
    {
        BeamPart.PhaseCodes => "phase_codes",
        BeamPart.SwitchSelects => "switch_selects",
        BeamPart.Weights => "weight",
        BeamPart.Beta1 => "beta1",
        _ => "beta3",
    };

    public static ulong[] Words(this BeamWords beam, BeamPart part) => part switch
    {
        BeamPart.PhaseCodes => Array.ConvertAll(beam.PhaseCodes.ToArray(), code => (ulong)code),
        BeamPart.SwitchSelects => Array.ConvertAll(beam.SwitchSelects.ToArray(), select => (ulong)select),
        BeamPart.Weights => beam.Weights.ToArray(),
        BeamPart.Beta1 => [beam.Beta1],
        _ => [beam.Beta3],
    };
}
