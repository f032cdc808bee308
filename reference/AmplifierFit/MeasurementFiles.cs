using System.Numerics;

namespace LeoHybrid.Reference;

/// <summary>Reads measurements of an amplifier: I/Q captures, or a table of powers and phases.</summary>
internal static class MeasurementFiles
{
    // Wide enough for raw converter codes, and narrow enough that a sixth power is still a double.
    private const double LargestSample = 1e15;
    private const double LargestDecibels = 200;
    private const string NoFit = "beta3 cannot be fitted; that takes at least 3 points, more than one input level, and an output that is not zero";

    private static readonly string[] CaptureColumns = ["i|re|real|in_phase|i_in|i_out", "q|im|imag|imaginary|quadrature|q_in|q_out"];

    private static readonly Dictionary<string, Func<CsvRow, string, double>> PowerUnits = new()
    {
        ["dbm"] = (row, column) => Elementary.FromDecibels(row.Number(column, -LargestDecibels, LargestDecibels) - 30),
        ["dbw"] = (row, column) => Elementary.FromDecibels(row.Number(column, -LargestDecibels, LargestDecibels)),
        ["w"] = (row, column) => row.Number(column, 0, LargestSample),
        ["mw"] = (row, column) => row.Number(column, 0, LargestSample) / 1000,
    };

    private static readonly Dictionary<string, Func<CsvRow, string, double>> PhaseUnits = new()
    {
        ["deg"] = (row, column) => Quantity.FromDegrees(row.Number(column, -720, 720)),
        ["rad"] = (row, column) => row.Number(column, -13, 13),
    };

    /// <summary>Fits two captures, each with the power in W that a sample of magnitude 1 stands for. A null delay is searched for.</summary>
    public static Measurement FromCaptures((string Path, double FullScale) input, (string Path, double FullScale) output, double? delay, Action<string> warn)
    {
        (Complex[] u, Complex[] x) = (ReadCapture(input.Path, input.FullScale, warn), ReadCapture(output.Path, output.FullScale, warn));
        return (delay is null ? Alignment.Find(u, x) : Alignment.At(u, x, delay.Value))
            ?? throw new InputException($"{input.Path} and {output.Path}: {NoFit}");
    }

    /// <summary>Fits a power sweep with a single tone.</summary>
    public static Measurement FromTable(string path, Action<string> warn)
    {
        string[] columns =
        [
            .. Columns(PowerUnits, "input", "input_power", "pin", "power_in", "in"),
            .. Columns(PowerUnits, "output", "output_power", "pout", "power_out", "out"),
            .. Columns(PhaseUnits, "phase", "phase_shift", "output_phase", "am_pm"),
        ];
        var table = CsvTable.Read(path, [.. columns, .. CaptureColumns], warn, withoutHeader: ["i", "q"]);
        if (table.Has("i", "q"))
        {
            throw new InputException($"{path}: is one I/Q capture; give the input's capture and then the output's");
        }

        Func<CsvRow, double> input = Reader(table, "input", PowerUnits) ?? throw Missing("input");
        Func<CsvRow, double> output = Reader(table, "output", PowerUnits) ?? throw Missing("output");
        Func<CsvRow, double>? phase = Reader(table, "phase", PhaseUnits);
        if (phase is null)
        {
            warn($"{path} has no phase_deg or phase_rad column, so the fit has no AM/PM");
        }

        Complex[] u = [.. table.Rows.Select(row => (Complex)Math.Sqrt(input(row)))];
        Complex[] x = [.. table.Rows.Select(row => Elementary.FromPolar(Math.Sqrt(output(row)), phase?.Invoke(row) ?? 0))];
        return Measurement.Of(u, x, delay: null) ?? throw new InputException($"{path}: {NoFit}");

        InputException Missing(string name) =>
            table.HeaderError($"no column gives the {name} power; name one {Wording.Either(PowerUnits.Keys.Select(unit => $"{name}_{unit}"))}");
    }

    private static Complex[] ReadCapture(string path, double fullScale, Action<string> warn) =>
    [
        .. CsvTable.Read(path, CaptureColumns, warn, withoutHeader: ["i", "q"]).Require("i", "q").Rows.Select(row =>
            Math.Sqrt(fullScale) * new Complex(row.Number("i", -LargestSample, LargestSample), row.Number("q", -LargestSample, LargestSample))),
    ];

    private static IEnumerable<string> Columns(Dictionary<string, Func<CsvRow, string, double>> units, params string[] names) =>
        units.Keys.Select(unit => string.Join('|', names.Select(name => $"{name}_{unit}")));

    private static Func<CsvRow, double>? Reader(CsvTable table, string name, Dictionary<string, Func<CsvRow, string, double>> units) =>
        units.Keys.Where(unit => table.Has($"{name}_{unit}")).ToArray() switch
        {
            [] => null,
            [var unit] => row => units[unit](row, $"{name}_{unit}"),
            [var one, var other, ..] => throw table.HeaderError($"{name}_{one} and {name}_{other} say the same thing; keep one"),
        };
}
