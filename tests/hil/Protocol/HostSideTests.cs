using System.Device.Spi;
using LeoHybrid.FixedPoint;
using LeoHybrid.Hil;
using LeoHybrid.Tests.Hil.Boards;
using LeoHybrid.Vectors;

namespace LeoHybrid.Tests.Hil;

/// <summary>The host's driver against the built-in board, over wiring that may be faulty.</summary>
public sealed class HostSideTests
{
    private static VectorSet Set => LabSets.Small;

    private static Specimen Sizes => Forgery.SpecimenOf(Set);

    [Fact]
    public void TheLargestShapeFitsTheHostsLimit()
    {
        var shape = new BeamformerShape(antennas: 4096, rfChains: 128, terminals: 128, reach: 4096, highCount: 2048, highBits: 12, lowBits: 3);
        var specimen = new Specimen(shape, Specimen.Scaled(_ => new FixedFormat(20, 12)));
        using var device = new BuiltinDevice(specimen.Shape, specimen.Formats);
        specimen.AssertBitExact(specimen.Connect(device), beams: 2, samples: 2);
    }

    /// <summary>Consecutive limits put each kind of frame one byte under, at and over the limit.</summary>
    [Fact]
    public void EveryTransferLimitIsKeptAndUsed()
    {
        foreach (int limit in Enumerable.Range(Frame.SmallestLimit, 60).Concat([4095, 4096, 4097, 65532]))
        {
            var specimen = new Specimen(new BeamformerShape(16, 2, 3, 16, 8, 4, 2), Specimen.Scaled(_ => new FixedFormat(32, 20)));
            using var device = new BuiltinDevice(specimen.Shape, specimen.Formats);
            using var wire = new Wire(device);
            specimen.AssertBitExact(specimen.Connect(wire, limit), beams: 2, samples: 65);
            Assert.InRange(wire.Sent.Max(frame => frame.Length), Math.Min(limit, 4096) - 12, limit);
        }
    }

    [Theory]
    [InlineData("stuck low", "MISO is stuck low")]
    [InlineData("stuck high", "MISO is stuck high")]
    [InlineData("looped", "MISO repeats MOSI")]
    [InlineData("untouched", "The adapter returns no bytes")]
    [InlineData("select rises early", "chip select rises too early")]
    public void AWiringFaultIsNamed(string fault, string named) => AssertFault(Run(Wire.Faults[fault]), named, "wiring");

    [Theory]
    [InlineData(0x00)]
    [InlineData(0xFF)]
    public void AStuckMosiIsNamed(byte level) => AssertFault(Run((_, sent, deliver) => deliver(Array.ConvertAll(sent, _ => level))), "MOSI wiring");

    /// <summary>The host's last sample then finds a pull-down, a pull-up, or the level of the bit before.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(null)]
    public void ChipSelectRisingOneClockEarlyFailsEvenAProbe(int? level)
    {
        using var device = new BuiltinDevice(Set.Shape, Set.Formats);
        using var wire = new Wire(device, (_, sent, deliver) =>
        {
            byte[] reply = deliver(sent);
            reply[^1] = (byte)((reply[^1] & 0xFE) | (level ?? ((reply[^1] >> 1) & 1)));
            return reply;
        });
        var driver = new ProtocolDriver(new SpiLink([wire], SpiLink.DefaultMaxTransfer), TimeSpan.Zero);
        Assert.Contains("chip select rises too early", Assert.Throws<BoardException>(driver.Identify).Message);
    }

    [Fact]
    public void AnyOneTransferFailingIsRecoveredOrABoardFault()
    {
        string[] cases = [.. Set.Cases.Take(1).Select(c => c.Name)];
        long transfers = Run(null, cases).Transfers;
        foreach (string fault in Wire.Faults.Keys)
        {
            for (int at = 0; at < transfers; at++)
            {
                Assert.Equal(fault == "unplugged" ? BoardOutcome.BoardFault : BoardOutcome.Passed, Run(Wire.Once(fault, at), cases).Outcome);
            }
        }
    }

    [Fact]
    public void OneWrongBitUnderAValidCrcNamesTheCaseSampleAndAntenna()
    {
        long word = ((Set.Cases[0].Samples + 5) * Set.Shape.Antennas) + 3;
        BoardReport report = Run(Forgery.OneWrongBit(Sizes, Region.Output, word, bit: 0));
        Assert.Equal(BoardOutcome.Mismatch, report.Outcome);
        Assert.StartsWith($"case '{Set.Cases[1].Name}', sample 5, antenna 3:", report.Summary);
        Assert.Equal(0, report.Retries);
    }

    [Fact]
    public void AWrongShadowWordIsNeverCommitted()
    {
        using var device = new BuiltinDevice(Set.Shape, Set.Formats);
        BoardReport report = Run(device, Forgery.OneWrongBit(Sizes, Region.Weights, word: 1, bit: 9), [Set.Cases[0].Name]);
        Assert.Equal(BoardOutcome.Mismatch, report.Outcome);
        Assert.Null(device.Beamformer.LiveBeam);
    }

    [Fact]
    public void WordsThatAreWrittenButNeverLatchedFailALoad()
    {
        var specimen = Specimen.Small();
        using var device = new BuiltinDevice(specimen.Shape, specimen.Formats);
        specimen.AssertBitExact(specimen.Connect(device), beams: 1, samples: 1);
        using var wire = new Wire(device, IgnoringCommitsAfter(0));
        ProtocolDriver driver = specimen.Connect(wire);
        Assert.Contains("did not latch", Assert.Throws<BoardException>(() => specimen.AssertBitExact(driver, beams: 1, samples: 1)).Message);
    }

    [Fact]
    public void AFinalReloadThatIsNeverLatchedIsAFault()
    {
        BoardReport report = Run(IgnoringCommitsAfter(2), ["design", "random"]);
        AssertFault(report, "did not latch");
        Assert.Contains("unconfirmed", report.Beam);
    }

    [Fact]
    public void ABoardWhoseWritesReachTheLiveBeamNeverPasses()
    {
        using var device = new BuiltinDevice(Set.Shape, Set.Formats);
        bool loading = false;
        Tamper tearing = Forgery.Of(Sizes, (frame, reply, data) =>
        {
            loading = frame.Request.Region == Region.Weights || (loading && frame.Request.Operation != Operation.Commit);
            if (loading && frame.Request.Region == Region.Output)
            {
                data[2] ^= 1;
            }

            return reply;
        });
        AssertFault(Run(device, tearing), "tears its beam", "antenna 2");
    }

    [Fact]
    public void ABoardThatStaysBusyIsGivenUp() => AssertFault(Run(Forgery.StaysBusy(Sizes)), "stays busy");

    [Fact]
    public void AResetInMidRunIsNamed()
    {
        using var device = new BuiltinDevice(Set.Shape, Set.Formats);
        AssertFault(Run(device, ResetAtTransfer30), "was reset");

        byte[] ResetAtTransfer30(int transfer, byte[] sent, Func<byte[], byte[]> deliver)
        {
            if (transfer == 30)
            {
                device.Reset();
            }

            return deliver(sent);
        }
    }

    [Theory]
    [InlineData(0, 0, "does not begin with LEOH")]
    [InlineData(2, 1, "protocol version 3")]
    [InlineData(5, 0, "descriptor is not valid")]
    [InlineData(7, 0, "terminals 3, not 2")]
    [InlineData(48, 1, "output width 18, not 16")]
    [InlineData(50, 2, "output rounding half-up, not half-even")]
    [InlineData(50, 9, "descriptor is not valid")]
    public void NothingIsWrittenToABoardWithAnotherDescriptor(int word, int bit, string named)
    {
        using var device = new BuiltinDevice(Set.Shape, Set.Formats);
        Tamper forged = Forgery.Of(Sizes, (frame, reply, data) =>
        {
            Assert.Equal((Operation.Read, Region.Descriptor), (frame.Request.Operation, frame.Request.Region));
            if (word - frame.Request.Address is var i && i >= 0 && i < data.Length)
            {
                data[i] ^= 1UL << bit;
            }

            return reply;
        });
        AssertFault(Run(device, forged), named);
    }

    [Fact]
    public void AWrappedBuiltinBoardNeverProvesArithmetic() => Assert.Equal(BoardProof.LinkAndProtocol, Run(null).Proof);

    internal static BoardReport Run(SpiDevice device, Tamper? tamper, string[]? cases = null, VectorSet? set = null, int limit = 4096)
    {
        using var wire = new Wire(device, tamper);
        var board = new BoardFile("device", new ProtocolKind(TimeSpan.Zero), new CallersTransport(wire, limit), PinSettings.None);
        return new Harness(board, new RunOptions { Cases = cases ?? [] }).Run(set ?? Set);
    }

    private static BoardReport Run(Tamper? tamper, string[]? cases = null)
    {
        using var device = new BuiltinDevice(Set.Shape, Set.Formats);
        return Run(device, tamper, cases);
    }

    private static Tamper IgnoringCommitsAfter(int commits) => (_, sent, deliver) =>
    {
        if (Frame.Parse(sent, _ => 1) is not { Request.Operation: Operation.Commit } commit || commits-- > 0)
        {
            return deliver(sent);
        }

        byte[] reply = new byte[sent.Length];
        commit.WriteReply(sent, reply, new Reply(RequestResult.Accepted, BoardStatus.HasBeam), []);
        return reply;
    };

    private static void AssertFault(BoardReport report, params string[] named)
    {
        Assert.Equal(BoardOutcome.BoardFault, report.Outcome);
        Assert.All(named, words => Assert.Contains(words, report.Summary));
    }
}
