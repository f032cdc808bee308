using LeoHybrid.FixedPoint;

namespace LeoHybrid.Hil;

/// <summary>Plays the board that a <see cref="RegisterMap"/> describes, with the model's arithmetic, for rehearsals and dry runs.</summary>
internal sealed class BuiltinRegisterBoard(RegisterMap map, BoardTarget? target) : FullDuplexDevice, IRegisters
{
    private readonly Dictionary<long, ulong> _registers = [];
    private readonly RegisterBlocks? _blocks = target is null ? null : map.Size(target);
    private readonly SampleBlock? _sample = target is null ? null : new SampleBlock(target.Shape, capacity: 1);

    // The identity, and whatever the host waits for.
    private readonly ILookup<long, RegisterBits> _fixed = map.Wake.Concat(map.Init).Append(map.Ready).OfType<RegisterPoll>()
        .Select(poll => poll.Bits).Append(map.Identity).OfType<RegisterBits>().ToLookup(bits => bits.Address);

    private Datapath? _live;
    private bool _written;

    public BeamWords? LiveBeam { get; private set; }

    public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        FrameLayout frame = map.Frame;
        readBuffer.Clear();
        if (8 * writeBuffer.Length < frame.HeaderBits || frame.GetHeader(writeBuffer) is not (bool read, long address))
        {
            return;
        }

        // Without a start register, the outputs follow the other registers.
        if (read && _written && map.Start is null)
        {
            Compute();
        }

        for (int i = 0; i < frame.RegistersPerFrame(read, writeBuffer.Length); i++, address += frame.AddressStep)
        {
            if (read)
            {
                ulong stored = _registers.GetValueOrDefault(address);
                frame.SetData(readBuffer, read, i, _fixed[address].Aggregate(stored, (value, bits) => (value & ~bits.Mask) | bits.Value));
            }
            else
            {
                Store(new RegisterWrite(address, frame.GetData(writeBuffer, read, i)));
            }
        }
    }

    public void Pulse(ControlPin pin)
    {
        if (pin == ControlPin.Load)
        {
            Latch();
            return;
        }

        _registers.Clear();
        (_live, LiveBeam) = (null, null);
    }

    void IRegisters.Write(long address, params ReadOnlySpan<ulong> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            _registers[address + ((long)i * map.Frame.AddressStep)] = values[i];
        }
    }

    void IRegisters.Read(long address, Span<ulong> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = _registers.GetValueOrDefault(address + ((long)i * map.Frame.AddressStep));
        }
    }

    private void Store(RegisterWrite write)
    {
        _registers[write.Address] = write.Value;
        _written = true;
        if (write == map.CommitWrite)
        {
            Latch();
        }

        if (write == map.Start)
        {
            Compute();
        }
    }

    private void Latch()
    {
        if (target is null || _blocks is null)
        {
            return;
        }

        BeamformerShape shape = target.Shape;
        ulong[] Words(BeamPart part, IEnumerable<int> otherwise) =>
            _blocks.Beam.GetValueOrDefault(part)?.Read(this) ?? [.. otherwise.Select(i => (ulong)i)];
        IEnumerable<int> straightThrough = Enumerable.Range(0, shape.Slots).Select(slot => slot % shape.Reach);
        var beam = new BeamWords(
            Array.ConvertAll(Words(BeamPart.PhaseCodes, new int[shape.Slots]), code => (int)code),
            Array.ConvertAll(Words(BeamPart.SwitchSelects, straightThrough), select => (int)select),
            Words(BeamPart.Weights, new int[shape.RfChains * shape.Terminals]),
            Words(BeamPart.Beta1, [0])[0],
            Words(BeamPart.Beta3, [0])[0]);
        if (beam.FindFault(shape, target.Formats) is null)
        {
            (_live, LiveBeam) = (new Datapath(shape, target.Formats, beam), beam);
        }
    }

    private void Compute()
    {
        _written = false;
        if (!map.HasCommit)
        {
            Latch();
        }

        if (_live is not null && _blocks!.Streams.GetValueOrDefault(Signal.Symbol) is { } symbols)
        {
            _live.Run(symbols.Read(this), _sample!);
            foreach ((Signal stage, RegisterBlock block) in _blocks.Streams.Where(entry => entry.Key != Signal.Symbol))
            {
                block.Write(this, _sample![stage]);
            }
        }
    }
}
