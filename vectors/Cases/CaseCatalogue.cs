using LeoHybrid.FixedPoint;

namespace LeoHybrid.Vectors;

/// <summary>All the cases of a set, in order. Only the design and random cases depend on the number of samples.</summary>
/// <remarks>
/// A hashes-only set is verified by making its cases again, so a family that has been released never changes a word. A new family
/// comes with the next edition, which the manifest records.
/// </remarks>
internal static class CaseCatalogue
{
    public const int FirstEdition = 1;
    public const int LatestEdition = LanesEdition;

    private const int LanesEdition = 2;

    private delegate IEnumerable<CasePlan> Search(QuantizedDesign design, StageBounds bounds, CancellationToken cancellation);

    public static IEnumerable<CasePlan> Plan(QuantizedDesign design, int samples, int edition, CancellationToken cancellation) =>
        Batches(design, samples, edition, cancellation).SelectMany(batch => batch);

    /// <summary>The same cases, in batches that different threads may take. A search runs as its batch is read, so it is one batch.</summary>
    public static IEnumerable<IEnumerable<CasePlan>> Batches(QuantizedDesign design, int samples, int edition, CancellationToken cancellation)
    {
        // The bounds wait for the first search, so that the long cases start without them.
        var bounds = new Lazy<StageBounds>(() => new StageBounds(design.Shape, design.Formats));

        // The boundary searches solve for exact products. The lanes' search covers narrowed ones.
        Search[] boundaries = design.Formats.IsExact ? [BoundarySearch.Plan, NearTieSearch.Plan] : [];
        IEnumerable<IEnumerable<CasePlan>>[] families =
        [
            OneByOne(StreamCases.OfDesign(design, samples)),
            OneByOne(StreamCases.Random(design, samples)),
            OneByOne(CornerCases.Plan(design)),
            OneByOne(AmplifierCases.Plan(design)),
            boundaries.Select(search => search(design, bounds.Value, cancellation)),
            OneByOne(QuantizerCases.Plan(design)),
            OneByOne(NetworkCases.Plan(design)),
            edition >= LanesEdition ? OneByOne(RankingCases.Plan(design)) : [],
            edition >= LanesEdition ? OneByOne(SlotCodeCases.Plan(design)) : [],
            edition >= LanesEdition ? StagesOf(edition).Select(stage => LaneSearch.Plan(design, bounds.Value, stage, cancellation)) : [],
        ];
        return families.SelectMany(family => family);
    }

    /// <summary>A batch for each case.</summary>
    public static IEnumerable<IEnumerable<CasePlan>> OneByOne(IEnumerable<CasePlan> plans) => plans.Chunk(1);

    public static IEnumerable<Signal> StagesOf(int edition) => Signals.Stages.Where(stage => stage.IsIn(edition));

    /// <summary>About how many samples the cases have, for a progress bar.</summary>
    public static double RoughSamples(BeamformerShape shape, int samples) =>
        (7.0 * samples) + 1200 + (Stimulus.NetworkSamples * NetworkCases.WalkSteps(shape));
}
