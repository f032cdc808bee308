using System.Diagnostics;

namespace LeoHybrid.Cli;

/// <summary>Progress on standard error: a redrawn bar on a terminal, an occasional plain line in a log, nothing for quick work.</summary>
internal sealed class ProgressBar(Streams streams, string label) : IProgress<double>, IDisposable
{
    private const int Cells = 24;

    private readonly Stopwatch _sinceDrawn = Stopwatch.StartNew();
    private readonly TimeSpan _interval = TimeSpan.FromSeconds(streams.LiveProgress ? 0.2 : 5);
    private readonly Lock _gate = new();
    private int _drawnLength;

    /// <summary>Reports the fraction done, from 0 to 1. Any thread may call it.</summary>
    public void Report(double value) => Report(value, "");

    /// <summary>Reports the fraction done with a remark, such as a throughput.</summary>
    public void Report(double value, string remark)
    {
        lock (_gate)
        {
            if (_sinceDrawn.Elapsed < _interval)
            {
                return;
            }

            _sinceDrawn.Restart();
            double done = Math.Clamp(value, 0, 1);
            string figures = $"{(int)(100 * done),3}% {remark}".TrimEnd();
            if (!streams.LiveProgress)
            {
                streams.Error.WriteLine($"{label}: {figures.TrimStart()}");
                return;
            }

            string line = $"{label} [{new string('#', (int)(Cells * done)).PadRight(Cells, '.')}] {figures}".PadRight(_drawnLength);
            _drawnLength = line.Length;
            streams.Error.Write($"\r{line}");
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            if (_drawnLength > 0)
            {
                streams.Error.Write($"\r{new string(' ', _drawnLength)}\r");
                _drawnLength = 0;
            }
        }
    }
}
