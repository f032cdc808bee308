using LeoHybrid.Reference;

namespace LeoHybrid.Hil;

/// <summary>What a transport is asked to open.</summary>
/// <param name="Kind">The kind of board at the far end.</param>
/// <param name="Target">What a built-in or simulated board is built for. A probe may have none.</param>
/// <param name="Pins">The control pins to take.</param>
/// <param name="Options">The rest of the run's options.</param>
internal sealed record ConnectionRequest(BoardKind Kind, BoardTarget? Target, PinSettings Pins, RunOptions Options);

/// <summary>A way to reach a board, as the <c>[transport]</c> section of a board file describes it.</summary>
internal abstract class Transport(BusSettings bus)
{
    /// <summary>The most chip selects that one transport may have.</summary>
    public const int MaxSelects = 32;

    public BusSettings Bus => bus;

    public abstract string Description { get; }

    /// <summary>How many chip selects it has, or null where it has as many as the board needs.</summary>
    public virtual int? Selects => 1;

    /// <summary>Whether the board at its far end is our own model, and so says nothing of any hardware.</summary>
    public virtual bool IsModel => false;

    /// <summary>Whether it is an HDL simulator, which can keep a waveform and can be started more than once.</summary>
    public virtual bool IsSimulator => false;

    /// <summary>Whether no bit can flip on the way, so that a frame which has to be sent again is the board's own doing.</summary>
    public virtual bool IsNoiseless => false;

    /// <summary>Whether it can reset the board with no <c>[pins]</c>.</summary>
    public virtual bool HasReset => false;

    public static Transport Read(Setting section) =>
        section.Require("type").AsChoice("builtin", "spidev", "ftdi", "verilator", "icarus") switch
        {
            "builtin" => new BuiltinTransport(BusSettings.Read(section.AllowOnly(BusSettings.Keys), SpiLink.DefaultMaxTransfer)),
            "spidev" => SpidevTransport.From(section),
            "ftdi" => FtdiTransport.From(section),
            _ => SimulatorTransport.From(section),
        };

    /// <summary>Reads the <c>[pins]</c> section, and refuses pins that this transport does not have.</summary>
    public virtual PinSettings ReadPins(Setting section) => PinSettings.Read(section, firstPin: 0, lastPin: 1023);

    /// <summary>Adds the devices and pins to a connection, which the caller disposes whether or not this succeeds.</summary>
    public abstract void Open(Connection connection, ConnectionRequest request);

    /// <summary>One value or a list of different ones, one for each chip select.</summary>
    protected static T[] ReadSelects<T>(Setting setting, Func<Setting, T> read)
    {
        T[] values = setting.IsList ? [.. setting.AsList().Select(read)] : [read(setting)];
        return values.Length is 0 or > MaxSelects ? throw setting.Error($"must list from 1 to {MaxSelects} chip selects")
            : values.Distinct().Count() < values.Length ? throw setting.Error("lists one chip select twice")
            : values;
    }
}
