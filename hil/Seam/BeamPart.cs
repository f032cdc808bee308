using LeoHybrid.FixedPoint;
using LeoHybrid.Vectors;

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
        BeamPart.PhaseCodes => Path.GetFileNameWithoutExtension(SetLayout.PhaseCodes(SetLayout.DesignCase)),
        BeamPart.SwitchSelects => Path.GetFileNameWithoutExtension(SetLayout.SwitchSelects(SetLayout.DesignCase)),
        BeamPart.Weights => Signal.Weight.Name(),
        BeamPart.Beta1 => Signal.Beta1.Name(),
        _ => Signal.Beta3.Name(),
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
