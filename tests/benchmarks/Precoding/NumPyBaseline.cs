using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using LeoHybrid.Reference;

namespace LeoHybrid.Benchmarks;

/// <summary>A running baselines/paper_numpy.py.</summary>
internal sealed class NumPyBaseline(string script) : IDisposable
{
    private readonly Process _python = Process.Start(new ProcessStartInfo(script) { RedirectStandardInput = true, RedirectStandardOutput = true })!;

    /// <summary>EE in bit/J for a scenario's terminals, and the CPU time that the design took.</summary>
    public (double Efficiency, double Seconds) Solve(Scenario scenario)
    {
        _python.StandardInput.WriteLine(JsonSerializer.Serialize(TerminalPlacement.Place(scenario).Select(t => new[] { t.SpaceAngleX, t.SpaceAngleY })));
        string[] reply = _python.StandardOutput.ReadLine()?.Split(' ') ?? throw new InvalidOperationException($"{script} ended early.");
        return (double.Parse(reply[0], CultureInfo.InvariantCulture), double.Parse(reply[1], CultureInfo.InvariantCulture));
    }

    public void Dispose()
    {
        _python.StandardInput.Close();
        _python.WaitForExit();
        _python.Dispose();
    }
}
