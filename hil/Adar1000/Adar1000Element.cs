using LeoHybrid.Reference;
using static LeoHybrid.Hil.Adar1000Registers;

namespace LeoHybrid.Hil;

/// <summary>The channel that drives one antenna.</summary>
/// <param name="Chip">Its chip.</param>
/// <param name="Channel">From 0 to 3.</param>
/// <param name="GainCode">From 0 to 127.</param>
/// <param name="OffsetTurns">The phase that the element adds of itself, which is taken off the wanted one.</param>
internal sealed record Adar1000Element(Adar1000Chip Chip, int Channel, int GainCode, double OffsetTurns = 0)
{
    public const int MaxGainCode = 127;

    private const double MaxOffsetDegrees = 3600;

    /// <summary>Antennas in order: four to a chip, and four chips to a chip select.</summary>
    public static Adar1000Element[] InOrder(int antennas, int gainCode) =>
    [
        .. Enumerable.Range(0, antennas).Select(n =>
            new Adar1000Element(new Adar1000Chip(n / Channels / ChipsPerSelect, n / Channels % ChipsPerSelect), n % Channels, gainCode)),
    ];

    public static Adar1000Element[] ReadMap(string path, int antennas, int gainCode, Action<string>? warn)
    {
        CsvTable table = CsvTable.Read(path, ["antenna", "chip_select", "chip", "channel", "gain_code"], warn);
        Dictionary<(Adar1000Chip, int), int> lines = [];
        return Array.ConvertAll(ByAntenna(table.Require("antenna", "chip_select", "chip", "channel"), antennas), row =>
        {
            var chip = new Adar1000Chip(row.Integer("chip_select", 0, Transport.MaxSelects - 1), row.Integer("chip", 0, ChipsPerSelect - 1));
            int channel = row.Integer("channel", 0, Channels - 1);
            return lines.TryAdd((chip, channel), row.Line)
                ? new Adar1000Element(chip, channel, row.Text("gain_code") is null ? gainCode : row.Integer("gain_code", 0, MaxGainCode))
                : throw row.Error($"channel {channel} of {chip} is also on line {lines[(chip, channel)]}");
        });
    }

    public static Adar1000Element[] Calibrate(Adar1000Element[] elements, string path, Action<string>? warn)
    {
        CsvTable table = CsvTable.Read(path, ["antenna", "phase_deg"], warn).Require("antenna", "phase_deg");
        return [.. ByAntenna(table, elements.Length).Zip(elements, (row, element) =>
            element with { OffsetTurns = row.Number("phase_deg", -MaxOffsetDegrees, MaxOffsetDegrees) / 360 })];
    }

    private static CsvRow[] ByAntenna(CsvTable table, int antennas)
    {
        Dictionary<int, CsvRow> rows = [];
        foreach (CsvRow row in table.Rows)
        {
            int antenna = row.Integer("antenna", 0, antennas - 1);
            if (!rows.TryAdd(antenna, row))
            {
                throw row.Error("antenna", $"{antenna} is also on line {rows[antenna].Line}");
            }
        }

        return [.. Enumerable.Range(0, antennas).Select(antenna => rows.TryGetValue(antenna, out CsvRow row)
            ? row
            : throw new InputException($"{table.Path}: has no row for antenna {antenna}; it needs one for each of 0 to {antennas - 1}"))];
    }
}
