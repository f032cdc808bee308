using System.Buffers.Binary;
using LeoHybrid.Reference;

namespace LeoHybrid.Hil;

/// <summary>How a register-mapped board frames an access: a header with the address and a flag, dummy bits on a read, then data.</summary>
internal sealed record FrameLayout
{
    public required int HeaderBits { get; init; }

    public required int AddressBits { get; init; }

    public required int DataBits { get; init; }

    /// <summary>Where the address's lowest bit lies in the header.</summary>
    public int AddressShift { get; init; }

    /// <summary>What a read adds to the header.</summary>
    public ulong ReadFlag { get; init; }

    public ulong WriteFlag { get; init; }

    public int ReadDummyBits { get; init; }

    /// <summary>Whether a read's data comes in the next frame, so that each read is sent twice.</summary>
    public bool DelayedRead { get; init; }

    /// <summary>How far apart the addresses of neighbouring registers are.</summary>
    public int AddressStep { get; init; } = 1;

    /// <summary>The most registers in one frame.</summary>
    public int Burst { get; init; } = 1;

    public bool LittleEndianHeader { get; init; }

    public bool LittleEndianData { get; init; }

    public long LastAddress => (long)BitString.Mask(AddressBits);

    /// <summary>A board whose reads and writes look alike can only be written.</summary>
    public bool CanRead => ReadFlag != WriteFlag;

    public static FrameLayout Read(Setting section)
    {
        section.AllowOnly(
            "header_bits", "address_bits", "address_shift", "read_flag", "write_flag", "read_dummy_bits", "data_bits", "address_step", "burst",
            "header_byte_order", "data_byte_order", "delayed_read");
        int headerBits = section.Require("header_bits").AsInt(1, 56);
        int addressBits = section.Require("address_bits").AsInt(1, Math.Min(headerBits, 32));
        int shift = section["address_shift"]?.AsInt(0, headerBits - addressBits) ?? 0;
        int dataBits = section.Require("data_bits").AsInt(1, 32);

        ulong Flag(string key) => (ulong)(section[key]?.AsLong(0, (long)BitString.Mask(headerBits)) ?? 0) is var flag
            && (flag & (BitString.Mask(addressBits) << shift)) == 0 ? flag : throw section.Require(key).Error("overlaps the address");

        bool Little(string key, int bits) => section[key]?.AsChoice("big", "little") == "little"
            && (bits % 8 == 0 ? true : throw section.Require(key).Error($"'little' needs whole bytes, not {bits} bits"));

        var layout = new FrameLayout
        {
            HeaderBits = headerBits,
            AddressBits = addressBits,
            AddressShift = shift,
            DataBits = dataBits,
            ReadFlag = Flag("read_flag"),
            WriteFlag = Flag("write_flag"),
            ReadDummyBits = section["read_dummy_bits"]?.AsInt(0, 256) ?? 0,
            DelayedRead = section["delayed_read"]?.AsBool() ?? false,
            AddressStep = section["address_step"]?.AsInt(1, 256) ?? 1,
            Burst = section["burst"]?.AsInt(1, 1 << 16) ?? 1,
            LittleEndianHeader = Little("header_byte_order", headerBits),
            LittleEndianData = Little("data_byte_order", dataBits),
        };
        return (headerBits + dataBits) % 8 != 0 ? throw section.Error($"a frame of {headerBits} + {dataBits} bits is not whole bytes")
            : layout.ReadDummyBits % 8 != 0 ? throw section.Require("read_dummy_bits").Error("must be a multiple of 8")
            : layout.Burst > 1 && dataBits % 8 != 0 ? throw section.Require("burst").Error("needs data_bits to be a multiple of 8")
            : layout;
    }

    public long ReadAddress(Setting table) => table.Require("address").AsLong(0, LastAddress) is var address && address % AddressStep == 0
        ? address
        : throw table.Require("address").Error($"must be a multiple of frame.address_step, {AddressStep}");

    public ulong ReadValue(Setting value) => (ulong)value.AsLong(0, (long)BitString.Mask(DataBits));

    public void RequireReads(Setting reader)
    {
        if (!CanRead)
        {
            throw reader.Error("this has to be read, so [frame] needs a read_flag or a write_flag");
        }
    }

    public int Bytes(bool read, int registers) => (DataStart(read) + (registers * DataBits)) / 8;

    /// <summary>How many registers fit in one frame of at most so many bytes.</summary>
    public int RegistersPerFrame(bool read, int maxBytes) => (int)Math.Clamp(((8L * maxBytes) - DataStart(read)) / DataBits, 0, Burst);

    public void SetHeader(Span<byte> frame, bool read, long address) =>
        Put(frame, 0, HeaderBits, (read ? ReadFlag : WriteFlag) | ((ulong)address << AddressShift), LittleEndianHeader);

    /// <summary>Decodes a header, or gives null when its flag is neither a read's nor a write's.</summary>
    public (bool Read, long Address)? GetHeader(ReadOnlySpan<byte> frame)
    {
        ulong header = Take(frame, 0, HeaderBits, LittleEndianHeader);
        ulong flag = header & ~(BitString.Mask(AddressBits) << AddressShift);
        return flag == ReadFlag || flag == WriteFlag ? (flag != WriteFlag, (long)(header >> AddressShift) & LastAddress) : null;
    }

    public void SetData(Span<byte> frame, bool read, int index, ulong value) =>
        Put(frame, DataStart(read) + (index * DataBits), DataBits, value, LittleEndianData);

    public ulong GetData(ReadOnlySpan<byte> frame, bool read, int index) =>
        Take(frame, DataStart(read) + (index * DataBits), DataBits, LittleEndianData);

    private static void Put(Span<byte> frame, int start, int bits, ulong value, bool littleEndian) =>
        BitString.Write(frame, start, bits, littleEndian ? Swap(value, bits) : value);

    private static ulong Take(ReadOnlySpan<byte> frame, int start, int bits, bool littleEndian)
    {
        ulong value = BitString.Read(frame, start, bits);
        return littleEndian ? Swap(value, bits) : value;
    }

    private static ulong Swap(ulong value, int bits) => BinaryPrimitives.ReverseEndianness(value) >> (64 - bits);

    private int DataStart(bool read) => HeaderBits + (read ? ReadDummyBits : 0);
}
