using System.Collections.Concurrent;
using System.Device.Spi;
using System.Diagnostics;
using System.Net.Sockets;
using System.Text;

namespace LeoHybrid.Tests.Hil.Boards;

/// <summary>
/// The far side of the stand-in native libraries. The installed command runs as a process that finds them first, so that the real bindings
/// run with no device node, and each transfer and pin change comes here over a socket in a scratch folder.
/// </summary>
internal sealed class Bench : IDisposable
{
    /// <summary>A bus that no machine has, so that even a stand-in that failed to load would reach nothing.</summary>
    public const string Bus = "/dev/spidev31999";

    private static readonly Lazy<string> Libraries = new(Build);

    private readonly Socket _listener = new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
    private readonly SpiDevice[] _boards;

    public Bench(params SpiDevice[] boards)
    {
        OutsideTool.RequireThat(OperatingSystem.IsLinux(), "Linux");
        OutsideTool.Require("gcc");
        _boards = boards;
        Environment = new() { ["LD_LIBRARY_PATH"] = Libraries.Value, ["BENCH_SOCKET"] = Folder["socket"], ["LEOHYBRID_LOCK_DIR"] = Folder.Path };
        _listener.Bind(new UnixDomainSocketEndPoint(Folder["socket"]));
        _listener.Listen();
        InBackground(() =>
        {
            while (true)
            {
                Socket library = _listener.Accept();
                InBackground(() => Serve(library));
            }
        });
    }

    private enum Message
    {
        Transfer,
        Pin,
        Misuse,
    }

    public TempFolder Folder { get; } = new();

    public Dictionary<string, string> Environment { get; }

    public ConcurrentQueue<(int Select, int ClockHz, int Mode, byte[] Sent)> Transfers { get; } = [];

    public ConcurrentQueue<(int Pin, bool High)> PinChanges { get; } = [];

    public ConcurrentQueue<string> Misuses { get; } = [];

    /// <summary>Decides, from its number, whether the adapter completes a transfer.</summary>
    public Func<int, bool> Completes { get; init; } = _ => true;

    public Action<int, bool>? PinChanged { get; init; }

    public string BoardFile(string kind, string transport, string rest = "") =>
        Folder.Write("board.toml", $"kind = \"{kind}\"\n[transport]\n{transport}\n{rest}\n");

    /// <summary>Runs the command, which must not misuse a library whatever else happens.</summary>
    public Outcome Run(params string[] arguments)
    {
        Outcome outcome = InstalledTool.OfThisBuild.Run(arguments, environment: Environment);
        Assert.Empty(Misuses);
        return outcome;
    }

    /// <summary>Starts the command with Ctrl-C in working order, which a test run in the background would hand down ignored.</summary>
    public Process Start(params string[] arguments) =>
        OutsideTool.Start("env", ["--default-signal=INT", InstalledTool.OfThisBuild.Command, .. arguments], environment: Environment);

    /// <summary>Loads a board that would take its 72 KiB of phase codes in one frame.</summary>
    public Outcome LoadLongBurst(string transport)
    {
        const string map = """
            [shape]
            antennas = 144
            rf_chains = 64
            terminals = 1
            [frame]
            header_bits = 24
            address_bits = 24
            data_bits = 8
            burst = 65536
            [words.phase_codes]
            address = 0
            field_bits = 64
            """;
        return Run("load", LabSets.ManyShifters, "--board", BoardFile("register-map", transport, map), "--weights", Folder["w.csv"]);
    }

    public void Dispose()
    {
        _listener.Dispose();
        Folder.Dispose();
    }

    private static string Build()
    {
        string folder = Directory.CreateDirectory(LabSets.Scratch("native")).FullName;
        foreach ((string source, string library) in new[] { ("spidev", "libc.so"), ("gpiod", "libgpiod.so.2"), ("ftd2xx", "libftd2xx.so") })
        {
            string path = Repository.PathOf($"tests/hil/Transports/native/{source}.c");
            OutsideTool.Run("gcc", ["-shared", "-fPIC", "-Wall", "-Wextra", "-Werror", path, "-o", Path.Combine(folder, library)]).Expect(0);
        }

        return folder;
    }

    private static void InBackground(Action work) => new Thread(() =>
    {
        try
        {
            work();
        }
        catch (Exception e) when (e is IOException or SocketException or ObjectDisposedException)
        {
            // The command or the test has ended.
        }
    })
    { IsBackground = true }.Start();

    private void Serve(Socket library)
    {
        using var stream = new NetworkStream(library, ownsSocket: true);
        using var reader = new BinaryReader(new BufferedStream(stream));
        while (true)
        {
            var kind = (Message)reader.ReadInt32();
            (int line, int clockHz, int value) = (reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32());
            byte[] data = reader.ReadBytes(reader.ReadInt32());
            byte[] answer = [1, .. data];
            if (kind == Message.Transfer)
            {
                Transfers.Enqueue((line, clockHz, value, data));
                _boards[line].TransferFullDuplex(data, answer.AsSpan(1));
                answer[0] = Completes(Transfers.Count) ? (byte)1 : (byte)0;
            }
            else if (kind == Message.Pin)
            {
                PinChanges.Enqueue((line, value != 0));
                PinChanged?.Invoke(line, value != 0);
            }
            else
            {
                Misuses.Enqueue(Encoding.ASCII.GetString(data));
            }

            stream.Write(answer);
        }
    }
}
