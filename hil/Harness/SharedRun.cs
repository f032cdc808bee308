using System.Diagnostics;
using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;
using LeoHybrid.Vectors;

namespace LeoHybrid.Hil;

/// <summary>Shares a set's cases between several copies of a simulated board, and joins their reports.</summary>
/// <remarks>Each copy takes a run of neighbouring cases that depends only on the set and the number of copies, so a verdict repeats.</remarks>
internal sealed class SharedRun(BeamformerShape shape, RunOptions options)
{
    private readonly Lock _lock = new();
    private readonly Stopwatch _clock = new();

    /// <summary>Cuts cases into at most a number of runs of about equal work.</summary>
    public static Range[] Cut(IReadOnlyList<double> work, int most)
    {
        double total = work.Sum();
        double before = 0;
        List<Range> shares = [];
        int first = 0;
        int lastPlace = 0;
        for (int index = 0; index < work.Count; index++)
        {
            // A case goes where its middle falls.
            int place = (int)((before + (work[index] / 2)) / total * most);
            if (index > 0 && place != lastPlace)
            {
                shares.Add(first..index);
                first = index;
            }

            lastPlace = place;
            before += work[index];
        }

        return [.. shares, first..work.Count];
    }

    /// <param name="cases">The cases, in the order of the report's.</param>
    /// <param name="report">Receives the whole.</param>
    /// <param name="run">Runs some cases on a board of their own, with these options and into this report.</param>
    public void Run(VectorCase[] cases, BoardReport report, Action<VectorCase[], RunOptions, BoardReport> run)
    {
        Range[] shares = Cut(Array.ConvertAll(cases, RoughBytes), options.Simulators);
        BoardReport[] parts = Array.ConvertAll(shares, report.ForCases);
        var progress = new (double Done, long Samples)[shares.Length];
        Cores.Each(shares, shares.Length, (share, index) => run(cases[share], OptionsOf(progress, index), parts[index]));

        report.Join(parts);
        report.Elapsed = _clock.Elapsed;
        if (shares.Length > 1)
        {
            report.NotChecked = [.. report.NotChecked, $"what only one run through every case shows, as {shares.Length} simulators shared them"];
        }
    }

    /// <summary>About how many bytes a case puts on the bus at the default widths, waits included. Its time follows that.</summary>
    private double RoughBytes(VectorCase vectors)
    {
        const int FramesOfALoad = 400;
        double sample = (4 * (shape.Antennas + shape.Terminals)) + ((shape.Slots + (3 * shape.Antennas)) / 8.0);
        double load = FramesOfALoad + (5 * shape.Slots) + (8 * shape.RfChains * shape.Terminals);

        // A load also replays one sample of the beam before it.
        return load + ((vectors.Samples + 1) * sample);
    }

    /// <summary>The callers' delegates hear one thread at a time.</summary>
    private RunOptions OptionsOf((double Done, long Samples)[] progress, long share) => options with
    {
        Note = text =>
        {
            using Lock.Scope held = _lock.EnterScope();
            options.Note?.Invoke(text);
        },
        Progress = (done, samples) =>
        {
            using Lock.Scope held = _lock.EnterScope();
            _clock.Start();
            progress[share] = (done, samples);
            options.Progress?.Invoke(progress.Average(part => part.Done), progress.Sum(part => part.Samples));
        },
    };
}
