using System.Numerics;

namespace LeoHybrid.Reference;

/// <summary>The power in W that a sample of magnitude 1 stands for in each capture, and the output's lag, which null leaves to be found.</summary>
internal sealed record CaptureSetup(double InputFullScale = 1, double OutputFullScale = 1, double? Delay = null);

/// <summary>Reads measurements of an amplifier: I/Q captures, or a table of powers and phases.</summary>
internal static class MeasurementFiles
{
    // Wide enough for raw converter codes, and narrow enough that a sixth power is still a double.
    private const double LargestSample = 1e15;
    private const double LargestDecibels = 200;
    private const string NoFit = "beta3 cannot be fitted; that takes at least 3 points, more than one input level, and an output that is not zero";
    private const string InPhase = "i|re|real|in_phase";
    private const string Quadrature = "q|im|imag|imaginary|quadrature";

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

    /// <summary>Fits a capture of the input and one of the output.</summary>
    public static Measurement FromTwoFiles(string input, string output, CaptureSetup setup, Action<string> warn) => FromCaptures(
        $"{input} and {output}", ReadCapture(input, "in", warn), ReadCapture(output, "out", warn), setup);

    /// <summary>Fits a power sweep with a single tone, or both captures side by side.</summary>
    public static Measurement FromOneFile(string path, CaptureSetup setup, Action<string> warn)
    {
        string[] both = ["i_in", "q_in", "i_out", "q_out"];
        string[] columns =
        [
            .. Columns(PowerUnits, "input", "input_power", "pin", "power_in", "in"),
            .. Columns(PowerUnits, "output", "output_power", "pout", "power_out", "out"),
            .. Columns(PhaseUnits, "phase", "phase_shift", "output_phase", "am_pm"),
        ];
        var table = CsvTable.Read(path, [.. columns, .. both, InPhase, Quadrature], warn, withoutHeader: ["i", "q"]);
        return table.Has(both) ? FromCaptures(path, Samples(table, both[0], both[1]), Samples(table, both[2], both[3]), setup)
            : table.Has("i", "q") || both.Any(column => table.Has(column))
                ? throw new InputException($"{path}: is one I/Q capture; give the input's capture and then the output's")
            : FromPowers(table, warn);
    }

    private static Measurement FromCaptures(string source, Complex[] input, Complex[] output, CaptureSetup setup)
    {
        Complex[] u = [.. input.Select(sample => Math.Sqrt(setup.InputFullScale) * sample)];
        Complex[] x = [.. output.Select(sample => Math.Sqrt(setup.OutputFullScale) * sample)];
        return setup.Delay switch
        {
            null => Alignment.Find(u, x),
            double delay when delay >= x.Length || -delay >= u.Length =>
                throw new InputException($"{source}: the captures do not overlap at a delay of {NumberText.Format(delay)} samples"),
            double delay => Alignment.At(u, x, delay),
        } ?? throw new InputException($"{source}: {NoFit}");
    }

    private static Measurement FromPowers(CsvTable table, Action<string> warn)
    {
        Func<CsvRow, double> input = Reader(table, "input", PowerUnits) ?? throw Missing("input");
        Func<CsvRow, double> output = Reader(table, "output", PowerUnits) ?? throw Missing("output");
        Func<CsvRow, double>? phase = Reader(table, "phase", PhaseUnits);
        if (phase is null)
        {
            warn($"{table.Path} has no phase_deg or phase_rad column, so the fit has no AM/PM");
        }

        Complex[] u = [.. table.Rows.Select(row => (Complex)Math.Sqrt(input(row)))];
        Complex[] x = [.. table.Rows.Select(row => Elementary.FromPolar(Math.Sqrt(output(row)), phase?.Invoke(row) ?? 0))];
        return Measurement.Of(u, x, delay: null) ?? throw new InputException($"{table.Path}: {NoFit}");

        InputException Missing(string name) =>
            table.HeaderError($"no column gives the {name} power; name one {Wording.Either(PowerUnits.Keys.Select(unit => $"{name}_{unit}"))}");
    }

    // Only this side's own names are taken, so that captures given in the wrong order are refused.
    private static Complex[] ReadCapture(string path, string side, Action<string> warn) =>
        Samples(CsvTable.Read(path, [$"{InPhase}|i_{side}", $"{Quadrature}|q_{side}"], warn, withoutHeader: ["i", "q"]), "i", "q");

    private static Complex[] Samples(CsvTable table, string i, string q) =>
    [
        .. table.Require(i, q).Rows
            .Select(row => new Complex(row.Number(i, -LargestSample, LargestSample), row.Number(q, -LargestSample, LargestSample))),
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
