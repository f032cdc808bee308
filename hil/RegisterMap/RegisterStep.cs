using System.Diagnostics;
using LeoHybrid.Reference;

namespace LeoHybrid.Hil;

/// <summary>One step of a board file's sequences: a write, a pause, or a wait for some bits.</summary>
internal abstract record RegisterStep
{
    public static RegisterStep Read(Setting step, FrameLayout frame) =>
        step["wait"] is not null ? new Pause(Durations.Read(step.AllowOnly("wait")["wait"]))
        : step["until"] is not null ? RegisterPoll.From(step, frame)
        : RegisterWrite.From(step.AllowOnly("address", "value", "wait", "until"), frame);

    public abstract void Run(RegisterBus bus, SpiLink link);

    private sealed record Pause(TimeSpan Time) : RegisterStep
    {
        public override void Run(RegisterBus bus, SpiLink link) => Durations.Wait(Time);
    }
}

internal sealed record RegisterWrite(long Address, ulong Value) : RegisterStep
{
    public static RegisterWrite From(Setting step, FrameLayout frame) => new(frame.ReadAddress(step), frame.ReadValue(step.Require("value")));

    public override void Run(RegisterBus bus, SpiLink link) => bus.Write(Address, Value);
}

/// <summary>A register whose masked bits have a known value: an identity, or a flag once the board is ready.</summary>
internal sealed record RegisterBits(long Address, ulong Mask, ulong Value)
{
    public static RegisterBits From(Setting table, string valueKey, FrameLayout frame)
    {
        frame.RequireReads(table);
        ulong mask = table["mask"] is { } stated ? frame.ReadValue(stated) : BitString.Mask(frame.DataBits);
        ulong value = frame.ReadValue(table.Require(valueKey));
        return mask == 0 ? throw table.Require("mask").Error("must have a bit set")
            : (value & ~mask) != 0 ? throw table.Require(valueKey).Error("has bits outside the mask")
            : new RegisterBits(frame.ReadAddress(table), mask, value);
    }
}

internal sealed record RegisterPoll(RegisterBits Bits, TimeSpan Timeout) : RegisterStep
{
    // A simulator, or a host that was kept waiting, can use up the time while the board has had only a few clocks.
    private const int FewestReads = 100;

    public static RegisterPoll From(Setting step, FrameLayout frame) => new(
        RegisterBits.From(step.AllowOnly("address", "mask", "until", "timeout"), "until", frame),
        Durations.Read(step["timeout"], defaultSeconds: 1));

    public override void Run(RegisterBus bus, SpiLink link)
    {
        long start = Stopwatch.GetTimestamp();
        for (int reads = 1; bus.Read(Bits.Address) is var value && (value & Bits.Mask) != Bits.Value; reads++)
        {
            if (reads >= FewestReads && Stopwatch.GetElapsedTime(start) >= Timeout)
            {
                throw link.Fault($"The board stayed busy for {Quantity.Time.Format(Timeout.TotalSeconds)}: register 0x{Bits.Address:X} "
                    + $"reads 0x{value:X}, not 0x{Bits.Value:X} under the mask 0x{Bits.Mask:X}");
            }

            Thread.Sleep(reads < FewestReads ? 0 : 1);
        }
    }
}
