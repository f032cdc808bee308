using System.Text;
using LeoHybrid.Reference;

namespace LeoHybrid.Vectors;

/// <summary>A set that has just been made, with what was measured on the way.</summary>
/// <param name="Set">The set.</param>
/// <param name="Cases">Each case's overflows and SQNR; the first is <c>design</c>.</param>
/// <param name="Coverage">The bins that the cases hit.</param>
/// <param name="Bytes">The size of its files.</param>
internal sealed record WrittenSet(VectorSet Set, IReadOnlyList<CaseResult> Cases, CoverageReport Coverage, long Bytes)
{
    /// <summary>Where a copy was kept of each file of the earlier set that someone had edited.</summary>
    public IReadOnlyList<string> KeptCopies { get; init; } = [];
}

/// <summary>Makes all the files of a set.</summary>
internal static class SetWriter
{
    public static WrittenSet Write(QuantizedDesign design, string folder, VectorSetOptions options, CancellationToken cancellation)
    {
        CheckOptions(options);
        try
        {
            using var staged = new StagedFolder(folder);
            var files = new SetFiles(path => options.HashesOnly && path != SetLayout.Design ? Stream.Null : staged.Create(path));
            WrittenSet written = Generate(design, staged.NewFiles, files, options, cancellation);
            using (Stream manifest = staged.Create(SetLayout.Manifest))
            {
                manifest.Write(Encoding.UTF8.GetBytes(written.Set.Manifest.ToText(written.Cases, written.Coverage)));
            }

            cancellation.ThrowIfCancellationRequested();
            return written with { KeptCopies = staged.Commit(files.Hashes), Set = new VectorSet(folder, written.Set.Manifest) };
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{folder}: the set cannot be written: {e.Message}", e);
        }
    }

    /// <summary>Refuses options that cannot be met. Call it before long work whose result they apply to.</summary>
    public static void CheckOptions(VectorSetOptions options)
    {
        if (options.Samples is < 1 or > VectorSetOptions.MaxSamples)
        {
            throw new InputException($"--samples: {options.Samples} is not from 1 to {VectorSetOptions.MaxSamples}");
        }

        if (options.HashesOnly && options.Exports.Count > 0)
        {
            throw new InputException("--export: a hashes-only set keeps no words to export");
        }

        SetExtras.Check(options.Exports);
    }

    /// <summary>Sends every file but the manifest to <paramref name="files"/>. Exports read the words back from the folder.</summary>
    public static WrittenSet Generate(QuantizedDesign design, string folder, SetFiles files, VectorSetOptions options, CancellationToken cancellation)
    {
        files.WriteText(SetLayout.Design, DesignWriter.Json(design.Design));
        var writer = new CaseWriter(design.Shape, design.Formats, cancellation);
        writer.WriteRotors(files);

        int samples = options.SamplesFor(design.Shape.Antennas);
        var coverage = new CoverageCounter(design.Shape, design.Formats);
        double expected = CaseCatalogue.RoughSamples(design.Shape, samples);
        long done = 0;
        List<CaseResult> results = [];
        foreach (CasePlan plan in CaseCatalogue.Plan(design, samples, cancellation))
        {
            coverage.Begin(plan);
            results.Add(writer.Write(plan, files, block =>
            {
                coverage.Observe(block);
                options.Progress?.Report(Math.Min(1, (done += block.Samples) / expected));
            }));
            coverage.End(results[^1].Events);
        }

        var manifest = new Manifest(design.Shape, design.Formats, [.. results.Select(result => result.Entry)], files.Hashes, options.HashesOnly);
        var set = new VectorSet(folder, manifest);
        files.WriteText(ParameterHeader.FileName, ParameterHeader.Text(design.Shape, design.Formats));
        SetExtras.Write(set, files, options.Exports, cancellation);
        return new WrittenSet(set, results, coverage.Report(), files.Bytes);
    }
}
