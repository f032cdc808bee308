using LeoHybrid.Hil;
using LeoHybrid.Reference;

namespace LeoHybrid.Tests.Hil.Boards;

public class LinkFaultTests
{
    public static TheoryData<string> Kinds => Rig.Kinds;

    public static MatrixTheoryData<string, string> Miswirings => new(
        ["leohybrid", "register-map", "adar1000"], ["stuck low", "stuck high", "looped", "untouched"]);

    public static MatrixTheoryData<string, string> Glitches => new(["leohybrid", "register-map", "adar1000"], Wire.Faults.Keys);

    [Theory]
    [MemberData(nameof(Miswirings))]
    public void AMiswiredMisoIsNamed(string kind, string fault)
    {
        string expected = fault switch { "looped" => "MISO repeats MOSI", "untouched" => "returns no bytes", _ => $"MISO is {fault}" };
        foreach (BoardReport report in new[] { new Rig(kind, Wire.Faults[fault]).Run(), new Rig(kind, Wire.Faults[fault]).Harness().Probe(null) })
        {
            Assert.Equal((BoardOutcome.BoardFault, BoardProof.Nothing), (report.Outcome, report.Proof));
            Assert.Contains(expected, report.Summary);
            Assert.Contains("wiring", report.Summary);
            Assert.Equal("the beam that it had before", report.Beam);
        }
    }

    [Theory]
    [MemberData(nameof(Miswirings))]
    public void AWireThatBreaksAtAnyPointIsNeverAPassOrAMismatch(string kind, string fault)
    {
        var sound = new Rig(kind);
        Assert.True(sound.Run().Passed);

        // The last frames of an ADAR1000 run only turn its read-back off.
        for (int from = 0; from < sound.Wire.Sent.Count - 2; from += 1 + (sound.Wire.Sent.Count / 60))
        {
            BoardReport report = new Rig(kind, (transfer, sent, deliver) =>
                transfer < from ? deliver(sent) : Wire.Faults[fault](transfer, sent, deliver)).Run();
            Assert.True(report.Outcome == BoardOutcome.BoardFault, $"From transfer {from}: {report}");
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void AChipSelectThatRisesEarlyIsDetected(string kind) =>
        Assert.Equal(BoardOutcome.BoardFault, new Rig(kind, Wire.Faults["select rises early"]).Run().Outcome);

    [Theory]
    [MemberData(nameof(Glitches))]
    public void AnyOneBadTransferIsRecoveredOrIsABoardFault(string kind, string fault)
    {
        var sound = new Rig(kind);
        BoardReport clean = sound.Run();

        // An array repeats the same frames for each of its chips, so the faults share its transfers out among them.
        int step = kind == "adar1000" && fault is not ("mosi bit" or "dropped") ? 5 : 1;
        for (int at = fault.Length % step; at < sound.Wire.Sent.Count; at += step)
        {
            var rig = new Rig(kind, Wire.Once(fault, at));
            BoardReport report = rig.Run();

            Assert.True(report.Outcome == BoardOutcome.BoardFault || (report.Passed && fault != "unplugged"), $"At transfer {at}: {report}");
            if (report.Passed)
            {
                Assert.Equal(clean.SamplesChecked, report.SamplesChecked);
                Assert.Equal(sound.LiveWords(), rig.LiveWords());
            }
        }
    }

    [Theory]
    [InlineData("leohybrid")]
    [InlineData("register-map")]
    public void FramesOneByteUnderAtAndOverTheLimitAreSplitOnlyBetweenFrames(string kind)
    {
        var free = new Rig(kind);
        free.Run();
        int longest = free.Wire.Sent.Max(frame => frame.Length);
        foreach (int limit in new[] { longest + 1, longest, longest - 1 })
        {
            var rig = new Rig(kind, maxTransfer: limit);
            BoardReport report = rig.Run();

            Assert.True(report.Passed, report.Summary);
            Assert.Equal(0, report.Retries);
            Assert.InRange(rig.Wire.Sent.Max(frame => frame.Length), 1, limit);
            Assert.Equal(free.LiveWords(), rig.LiveWords());
        }
    }

    [Theory]
    [InlineData("leohybrid")]
    [InlineData("register-map")]
    public void ALimitTooSmallForAnyFrameIsRefused(string kind) =>
        Assert.Contains("transport.max_transfer: ", Assert.Throws<InputException>(() => new Rig(kind, maxTransfer: 3).Run()).Message);

    [Fact]
    public void ASoakCountsRetriesAndOutlivesAFault()
    {
        var once = new Rig("leohybrid");
        once.Run();
        int perPass = once.Wire.Sent.Count;
        var rig = new Rig("leohybrid", (transfer, sent, deliver) =>
            transfer == 3 ? Wire.Faults["dropped"](transfer, sent, deliver) : Wire.Once("unplugged", 2 * perPass)(transfer, sent, deliver));

        BoardReport report = rig.Run(new RunOptions { Cases = ["design"], Repeat = 10 });

        Assert.Equal(
            (BoardOutcome.BoardFault, 10, 1, 1, 9), (report.Outcome, report.Passes, report.Faults, report.Retries, report.Cases[0].Passes));
    }

    [Fact]
    public void ASoakGivesUpOnABoardThatHasGone()
    {
        var rig = new Rig("register-map", (transfer, sent, deliver) => transfer < 20 ? deliver(sent) : throw new IOException("unplugged"));

        BoardReport report = rig.Run(new RunOptions { Repeat = 1000 });

        Assert.Equal((BoardOutcome.BoardFault, 3), (report.Outcome, report.Faults));
    }
}
