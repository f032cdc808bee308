using System.Diagnostics;
using LeoHybrid.FixedPoint;
using LeoHybrid.Vectors;

namespace LeoHybrid.Hil;

/// <summary>
/// Probes or calibrates a board, loads a beam or runs a set. Bad input throws before the board is touched; all else goes into the
/// report.
/// </summary>
internal sealed class Harness(BoardFile board, RunOptions options)
{
    // A soak outlives a fault by connecting again, but not a board that has gone for good.
    private const int FaultsInARow = 3;

    public BoardReport Probe(BoardTarget? target) => Once(target, BoardTask.Probe, (_, _) => { });

    public BoardReport Load(QuantizedDesign design) => Once(BoardTarget.Of(design), BoardTask.Load, (session, report) =>
    {
        if (session.Load(SetLayout.DesignCase, design.Beam) is { } mismatch)
        {
            report.Add(mismatch);
        }
    });

    public BoardReport Calibrate() => Once(target: null, BoardTask.Calibrate, (session, report) =>
    {
        report.Add(Calibration.Run(session, options));
        report.Warnings = [.. report.Warnings, .. report.Rf!.Survey.Findings(knownDead: [])];
    });

    public BoardReport Run(VectorSet set)
    {
        var target = BoardTarget.Of(set);
        VectorCase[] cases = [.. options.Cases.Count == 0 ? set.Cases : set.Cases.Intersect(options.Cases.Select(set.Case))];
        VectorCase? design = set.Cases.FirstOrDefault(c => c.Name == SetLayout.DesignCase);
        RequireSound(set, design is null ? cases : [.. cases.Union([design])]);
        var report = new BoardReport(board, BoardTask.Run)
        {
            Cases = [.. cases.Select(c => new CaseTally(c.Name))],
            CasesInSet = set.Cases.Count,
            Errors = options.Tolerance is long tolerance ? new OutputErrors(set.Formats[Signal.Output], tolerance) : null,
        };
        Preflight.Check(board, target, options, report);
        if (options.Simulators == 1)
        {
            RunPasses(target, cases, design, report);
            return report;
        }

        new SharedRun(set.Shape, options).Run(cases, report, (share, own, part) => new Harness(board, own).RunPasses(target, share, design, part));
        return report;
    }

    private void RunPasses(BoardTarget target, VectorCase[] cases, VectorCase? design, BoardReport report)
    {
        for (int inARow = 0; !report.Finished && !options.Cancellation.IsCancellationRequested;)
        {
            int before = report.Passes;
            bool finished = Connected(target, report, session => Soak(session, target, cases, design, report));
            if (!finished && !options.Cancellation.IsCancellationRequested)
            {
                inARow = report.Passes > before ? 1 : inARow + 1;
                report.Passes = Math.Min(report.Passes + 1, options.Repeat);
                report.Finished = report.Passes == options.Repeat || inARow == FaultsInARow || report.Identity is null;
            }
        }
    }

    /// <summary>
    /// Finds a damaged set now, and not with a board half driven. Only the files that a board or simulator is given matter.
    /// </summary>
    private void RequireSound(VectorSet set, VectorCase[] cases)
    {
        bool Wanted<T>(T _) => !options.Cancellation.IsCancellationRequested;
        foreach (string path in set.Manifest.Files.Keys.Where(path => Path.GetExtension(path) is ".mem" or ".vh").TakeWhile(Wanted))
        {
            set.RequireIntact(path);
        }

        foreach (VectorCase vectors in cases.TakeWhile(Wanted))
        {
            vectors.ReadBeam();
            vectors.ReadAngles();
            foreach (Signal stream in set.Streams)
            {
                vectors.Open(stream).Dispose();
            }
        }
    }

    /// <summary>Does one piece of work in one connection.</summary>
    public BoardReport Once(BoardTarget? target, BoardTask task, Action<BoardSession, BoardReport> work)
    {
        var report = new BoardReport(board, task);
        Preflight.Check(board, target, options, report);
        Connected(target, report, session => work(session, report));
        return report;
    }

    /// <summary>Connects and works, and returns whether that got to its end.</summary>
    private bool Connected(BoardTarget? target, BoardReport report, Action<BoardSession> work)
    {
        var clock = new Stopwatch();
        try
        {
            using var session = new BoardSession(board, target, options, report);
            options.Cancellation.ThrowIfCancellationRequested();
            clock.Start();
            work(session);

            // Words that are all 0 or all 1 would match a bus with no board on it.
            if (report.SamplesChecked + report.WordsReadBack > 0 && session.Link.NeverAnswered)
            {
                throw session.Link.Fault("No reply showed that a board is there");
            }

            session.Finish();
            report.Finished = true;
        }
        catch (BoardException fault) when (!options.Cancellation.IsCancellationRequested)
        {
            report.Add(fault);
        }
        catch (Exception e) when (e is OperationCanceledException or BoardException && options.Cancellation.IsCancellationRequested)
        {
            // Ctrl-C reaches a simulator as well as us, and its death is then no fault.
        }

        report.Elapsed += clock.Elapsed;
        return report.Finished;
    }

    private void Soak(BoardSession session, BoardTarget target, VectorCase[] cases, VectorCase? design, BoardReport report)
    {
        if (session.Abilities is { Processes: true, Quantizes: false } && cases.Any(c => c.HasAngles))
        {
            report.NotChecked = [.. report.NotChecked, "the phase quantizer, as the board takes no angles"];
        }

        var check = new CaseCheck(session, target, report.Errors);
        double workPerPass = cases.Sum(c => c.Samples + 1.0);
        for (; report.Passes < options.Repeat; report.Passes++)
        {
            double workBefore = 0;
            foreach ((VectorCase vectors, CaseTally result) in cases.Zip(report.Cases))
            {
                double work = workBefore;
                RunCase(check, vectors, result, report, samples =>
                {
                    report.SamplesChecked += samples;
                    options.Progress?.Invoke(
                        (report.Passes + ((work += samples) / workPerPass)) / options.Repeat, report.SamplesChecked);
                });
                workBefore += vectors.Samples + 1;
            }
        }

        if (report.Mismatches > 0)
        {
            return;
        }

        if (session.Meter is not null)
        {
            double[] turns = ShifterCoder.TurnsOf((design ?? cases[0]).ReadBeam(), target.Shape);
            report.Add(new RfCheck(session, options, target.Design?.Scenario.Array).Run(turns));
        }

        // Nobody wants a corner case or a test beam left on the air.
        bool designIsLive = session.Meter is null && cases[^1].Name == design?.Name;
        if (design is not null && !designIsLive && check.Reload(design, options.Cancellation) is { } mismatch)
        {
            report.Add(mismatch);
        }
    }

    private void RunCase(CaseCheck check, VectorCase vectors, CaseTally result, BoardReport report, Action<int> matched)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        try
        {
            matched(0);
            if (check.Run(vectors, matched, options.Cancellation) is { } mismatch)
            {
                report.Add(mismatch);
                result.Mismatch ??= mismatch;
            }
            else
            {
                result.Passes++;
            }
        }
        catch (BoardException fault) when (!options.Cancellation.IsCancellationRequested)
        {
            result.Fault ??= fault.Message;
            throw;
        }
    }
}
