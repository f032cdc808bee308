using LeoHybrid.FixedPoint;
using LeoHybrid.Reference;
using static LeoHybrid.Hil.Adar1000Registers;

namespace LeoHybrid.Hil;

/// <summary>An array of ADAR1000 beamformer chips: one phase shifter for each antenna, so V of a partially connected design.</summary>
internal sealed class Adar1000Array : BoardKind
{
    public static readonly string[] Keys = ["array"];

    private readonly Setting _section;

    public Adar1000Array(Setting file, Transport transport, PinSettings pins, Action<string>? warn)
    {
        _section = file.Require("array")
            .AllowOnly("antennas", "map", "calibration", "gain_code", "attenuator", "conjugate", "soft_reset", "transmit");
        int antennas = _section.Require("antennas").AsInt(1, Transport.MaxSelects * ChipsPerSelect * Channels);
        int gainCode = _section.Require("gain_code").AsInt(0, Adar1000Element.MaxGainCode);
        Adar1000Element[] elements = _section["map"] is { } map
            ? Adar1000Element.ReadMap(map.AsPath(), antennas, gainCode, warn)
            : Adar1000Element.InOrder(antennas, gainCode);
        Elements = _section["calibration"] is { } calibration ? Adar1000Element.Calibrate(elements, calibration.AsPath(), warn) : elements;
        Chips = [.. elements.Select(element => element.Chip).Distinct().OrderBy(chip => (chip.Select, chip.Address))];
        Attenuator = _section["attenuator"]?.AsBool() ?? false;
        Conjugate = _section["conjugate"]?.AsBool() ?? false;
        SoftReset = _section["soft_reset"]?.AsBool() ?? false;
        Transmit = _section["transmit"]?.AsBool() ?? false;
        LoadsByPin = pins.Load is not null;

        string? fault = Selects > transport.Selects ? $"the chips need {Selects} chip selects, and the transport has {transport.Selects}"
            : transport.Bus.Mode != 0 ? "an ADAR1000 needs transport.mode = 0"
            : transport.Bus.ClockHz > MaxClockHz ? "an ADAR1000 needs transport.clock to be at most 25 MHz"
            : transport.Bus.MaxTransfer < Adar1000Bus.FrameBytes ? "an ADAR1000 needs transport.max_transfer to be at least 3"
            : null;
        if (fault is not null)
        {
            throw _section.Error(fault);
        }
    }

    /// <summary>By antenna.</summary>
    public IReadOnlyList<Adar1000Element> Elements { get; }

    public IReadOnlyList<Adar1000Chip> Chips { get; }

    public override int Selects => Chips[^1].Select + 1;

    public bool Attenuator { get; }

    /// <summary>Whether every phase is negated, for an RF path whose sign of phase is the opposite of the model's.</summary>
    public bool Conjugate { get; }

    public bool SoftReset { get; }

    /// <summary>Whether the transmit path is turned on once a beam is loaded.</summary>
    public bool Transmit { get; }

    public bool LoadsByPin { get; }

    public override bool HoldsWeights => false;

    public override void CheckFits(BoardTarget target)
    {
        BeamformerShape shape = target.Shape;
        if (shape.ChainsPerAntenna > 1)
        {
            throw _section.Error(
                "an ADAR1000 has one shifter for each antenna, so the design needs precoder.architecture = \"partially-connected\"");
        }

        if (shape.Antennas != Elements.Count)
        {
            throw _section.Require("antennas").Error($"the array has {Elements.Count}, and the design has {shape.Antennas}");
        }
    }

    public override BoardDriver CreateDriver(SpiLink link) => new Adar1000Driver(link, this);

    public override int FirstReplyBit(ReadOnlySpan<byte> frame) => frame[0] >= 0x80 ? 16 : int.MaxValue;

    public override void OpenBuiltin(Connection connection, BoardTarget? target)
    {
        for (int select = 0; select < Selects; select++)
        {
            BuiltinAdar1000 chips = connection.Own(new BuiltinAdar1000(Chips.Where(chip => chip.Select == select).Select(chip => chip.Address)));
            connection.Devices.Add(chips);
            connection.PulsePin += chips.Pulse;
        }
    }
}
