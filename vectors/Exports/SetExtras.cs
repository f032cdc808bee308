using LeoHybrid.Reference;

namespace LeoHybrid.Vectors;

/// <summary>The files of a set beyond its words.</summary>
internal static class SetExtras
{
    /// <summary>The names that <c>--export</c> takes.</summary>
    public static IReadOnlyList<string> Names { get; } = [];

    public static void Check(IReadOnlyList<string> exports)
    {
        foreach (string name in exports.Except(Names))
        {
            throw new InputException($"--export: there is no format {Wording.Quote(name)}");
        }
    }

    public static void Write(VectorSet set, SetFiles files, IReadOnlyList<string> exports, CancellationToken cancellation)
    {
    }
}
