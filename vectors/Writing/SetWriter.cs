using System.Text;
using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;

namespace LeoHybrid.Vectors;

/// <summary>A set that has just been made, with what was measured on the way.</summary>
/// <param name="Set">The set.</param>
/// <param name="Cases">Each case's overflows and SQNR; the first is <c>design</c>.</param>
/// <param name="Coverage">The bins that the cases hit.</param>
/// <param name="Bytes">The size of its files.</param>
internal sealed record WrittenSet(VectorSet Set, IReadOnlyList<CaseResult> Cases, CoverageReport Coverage, long Bytes)
{
    /// <summary>The words of the design case that an overflow in each stage's products or sums changed.</summary>
    public IReadOnlyDictionary<Signal, long> NarrowingOverflows { get; init; } = new Dictionary<Signal, long>();

    /// <summary>Where a copy was kept of each file of the earlier set that someone had edited.</summary>
    public IReadOnlyList<string> KeptCopies { get; init; } = [];
}

/// <summary>Makes all the files of a set.</summary>
internal static class SetWriter
{
    public static WrittenSet Write(QuantizedDesign design, string folder, VectorSetOptions options, CancellationToken cancellation)
    {
        options.Check(property => $"{nameof(VectorSetOptions)}.{property}");
        WrittenSet written = Replace(design, folder, options, cancellation);
        foreach (string warning in SetWarnings.Of(written))
        {
            options.Warn?.Invoke(warning);
        }

        return written;
    }

    /// <summary>Sends every file but the manifest to <paramref name="files"/>. Exports read the words back from the folder.</summary>
    public static WrittenSet Generate(QuantizedDesign design, string folder, SetFiles files, VectorSetOptions options, CancellationToken cancellation)
    {
        design = design.WithStimulusSeed(options.Seed);
        using UserSymbols? symbols = ReadSymbols(design, options, cancellation);
        files.WriteText(SetLayout.Design, DesignWriter.Json(design.Design));
        var writer = new CaseWriter(design.Shape, design.Formats, options.Edition, cancellation);
        writer.WriteRotors(files);

        int samples = options.SamplesFor(design.Shape.Antennas);
        double added = (symbols?.Samples ?? 0) + ((double)options.PassSteps.Count * options.SamplesOfPassBeam);
        var progress = new SampleProgress(options.Progress, CaseCatalogue.RoughSamples(design.Shape, samples) + added);
        var coverage = new CoverageCounter(design.Shape, design.Formats);
        IEnumerable<CasePlan> addedPlans = options.PassSteps
            .Select(step => AddedCases.OfBeam(design, step, options.BeamOfStep!(step), options.SamplesOfPassBeam));
        if (symbols is not null)
        {
            addedPlans = addedPlans.Prepend(AddedCases.OfUser(design, symbols));
        }

        IEnumerable<IEnumerable<CasePlan>> batches = CaseCatalogue.Batches(design, samples, options.Edition, cancellation)
            .Concat(CaseCatalogue.OneByOne(addedPlans));
        CaseResult[] results = [.. EachCase.Run(batches, batch => batch.Select(WriteCase).ToArray()).SelectMany(batch => batch)];

        var manifest = new Manifest(design.Shape, design.Formats, [.. results.Select(result => result.Entry)], files.Hashes, options.HashesOnly)
        {
            Edition = options.Edition,
            Seed = options.Seed,
        };
        var set = new VectorSet(folder, manifest);
        files.WriteText(ParameterHeader.FileName, ParameterHeader.Text(design.Shape, design.Formats));
        SetExtras.Write(set, files, options.Exports, cancellation);
        return new WrittenSet(set, results, coverage.Report(), files.Bytes);

        CaseResult WriteCase(CasePlan plan)
        {
            coverage.Observe(plan);
            return writer.Write(plan, files, block =>
            {
                coverage.Observe(plan, block);
                progress.Add(block.Samples);
            });
        }
    }

    private static UserSymbols? ReadSymbols(QuantizedDesign design, VectorSetOptions options, CancellationToken cancellation)
    {
        Action<string> warn = options.Warn ?? (_ => { });
        return options.SymbolFile is null
            ? null
            : UserSymbols.Read(options.SymbolFile, design.Shape.Terminals, design.Formats[Signal.Symbol], VectorSetOptions.MaxSamples, warn, cancellation);
    }

    private static WrittenSet Replace(QuantizedDesign design, string folder, VectorSetOptions options, CancellationToken cancellation)
    {
        try
        {
            using var staged = new StagedFolder(folder);
            var files = new SetFiles(path => options.HashesOnly && path != SetLayout.Design ? Stream.Null : staged.Create(path));
            WrittenSet written = Generate(design, staged.NewFiles, files, options, cancellation);
            using (Stream manifest = staged.Create(SetLayout.Manifest))
            {
                manifest.Write(Encoding.UTF8.GetBytes(written.Set.Manifest.ToText(written.Cases, written.Coverage)));
            }

            IReadOnlyDictionary<Signal, long> narrowing =
                NarrowingOverflows.Count(design.WithStimulusSeed(options.Seed), options.SamplesFor(design.Shape.Antennas));
            cancellation.ThrowIfCancellationRequested();
            IReadOnlyList<string> copies = staged.Commit(files.Hashes);
            return written with { Set = new VectorSet(folder, written.Set.Manifest), NarrowingOverflows = narrowing, KeptCopies = copies };
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{folder}: the set cannot be written: {e.Message}", e);
        }
    }
}
