using LeoHybrid.FixedPoint;
using LeoHybrid.Hil;
using LeoHybrid.Reference;

namespace LeoHybrid.Tests.Hil;

/// <summary>What docs/protocol.md asks of a board, held against both the built-in board and the RTL.</summary>
public sealed class BoardSideTests
{
    private readonly Specimen _specimen = Specimen.Small();

    public static TheoryData<string> Boards => ["builtin", "verilator"];

    // The CRCs are zlib's.
    [Theory]
    [InlineData("builtin")]
    [InlineData("verilator")]
    [InlineData("icarus")]
    public void TheDocumentedFramesGetTheDocumentedReplies(string name)
    {
        using var board = new EitherBoard(name, _specimen);
        var host = new RawHost(board.Device, _specimen);
        AssertFrame(new Request(Operation.Read, Region.Descriptor, 0, 3), [], "10000100000000034BCC6C5D", "000000014C454F480001FA35D6DA55");
        AssertFrame(new Request(Operation.Open), [], "3000020000000000AD272D1F", "000000028507417AAA");
        AssertFrame(new Request(Operation.Write, Region.Symbols, 0, 1), [0x1000F000], "25000300000000012527F1631000F00069B54E16", "000000031AE7A52E55");

        void AssertFrame(Request request, ulong[] payload, string sent, string reply)
        {
            byte[] mosi = RawHost.Bytes(host.Next(request), payload);
            Assert.Equal(sent + new string('0', 2 + reply.Length), Convert.ToHexString(mosi));
            Assert.Equal(string.Concat(Enumerable.Repeat("4C", 1 + (sent.Length / 2))) + reply, Convert.ToHexString(host.Transfer(mosi)));
            Assert.Contains($"`{sent}`|`{reply}`", File.ReadAllText(Repository.PathOf("docs/protocol.md")).Replace(" ", ""));
            Assert.Equal(4 * (sent.Length + 2), Frame.FirstReplyBit(mosi));
        }
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void ARepeatedCommitSwapsOnceAndAnOlderOneIsRefusedAcrossTheWrap(string name)
    {
        using var board = new EitherBoard(name, _specimen);
        (RawHost host, _) = Loaded(board);
        BeamWords next = _specimen.Beam();
        host.Sequence = ushort.MaxValue - 5;
        host.Send(Operation.Open);
        Stage(host, next);
        Frame commit = host.Next(new Request(Operation.Commit));
        for (int i = 0; i < 2; i++)
        {
            Assert.Equal(RequestResult.Accepted, host.Send(commit).Result);
            host.Wait();
        }

        Assert.Equal(host.WordsOf(next), host.LiveWords());
        Assert.Equal((ushort.MaxValue, 2), (commit.Sequence, host.Sequence));
        Assert.Equal(RequestResult.Stale, host.Send(commit).Result);
        host.Wait();
        Assert.Equal(host.WordsOf(next), host.LiveWords());
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void EveryPatternThatIsNoPermutationIsRefusedAndTheOldBeamStays(string name)
    {
        using var board = new EitherBoard(name, _specimen);
        (RawHost host, BeamWords old) = Loaded(board);
        BeamformerShape shape = _specimen.Shape;
        BeamWords good = _specimen.Beam();
        for (int slot = 0; slot < shape.Slots; slot++)
        {
            foreach (int select in Enumerable.Range(0, 1 << shape.SelectBits).Where(select => select != good.SwitchSelects[slot]))
            {
                AssertRefused(slot, good.PhaseCodes[slot], select);
            }

            if (slot % shape.Reach >= shape.HighCount)
            {
                AssertRefused(slot, 1 << shape.LowBits, good.SwitchSelects[slot]);
            }
        }

        Stage(host, good);
        Assert.Equal(BoardStatus.HasBeam, Commit(host));
        Assert.Equal(host.WordsOf(good), host.LiveWords());

        void AssertRefused(int slot, int code, int select)
        {
            (int[] codes, int[] selects) = ([.. good.PhaseCodes], [.. good.SwitchSelects]);
            (codes[slot], selects[slot]) = (code, select);
            Stage(host, new BeamWords(codes, selects, good.Weights, good.Beta1, good.Beta3));
            Assert.Equal(BoardStatus.HasBeam | BoardStatus.CommitRefused, Commit(host));
            Assert.Equal(host.WordsOf(old), host.LiveWords());
        }
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void AResetClosesTheBoardAndDropsItsBeam(string name)
    {
        using var board = new EitherBoard(name, _specimen);
        (RawHost host, _) = Loaded(board);
        board.Reset();
        Assert.Equal(new Reply(RequestResult.Closed, BoardStatus.None), host.Send(Operation.Commit));
        Assert.Equal(RequestResult.Accepted, host.Send(Operation.Open).Result);
        Assert.Equal(RequestResult.NoBeam, host.Send(Operation.Run, address: 1).Result);
    }

    [Fact]
    public void TheRtlTakesNoWordsWhileItIsBusy()
    {
        using var board = new EitherBoard("verilator", _specimen);
        (RawHost host, _) = Loaded(board);
        host.Write(Region.Betas, 1, 2);
        Assert.True(host.Send(Operation.Run, address: host.Descriptor.Batch).Status.HasFlag(BoardStatus.Busy));
        Assert.Equal(RequestResult.Busy, host.Write(Region.Betas, 3, 4));
        Assert.Equal(RequestResult.Busy, host.Send(Operation.Commit).Result);
        host.Wait();
        Assert.Equal([1, 2], host.Read(Region.Betas));
    }

    /// <summary>The status byte is compared too, which holds the RTL's overflow flags against the model's counts.</summary>
    [Fact]
    public void BothBoardsAnswerRandomAndDamagedFramesAlike()
    {
        using var builtin = new EitherBoard("builtin", _specimen);
        using var rtl = new EitherBoard("verilator", _specimen);
        RawHost[] hosts = [new(builtin.Device, _specimen), new(rtl.Device, _specimen)];
        foreach (EitherBoard board in new[] { builtin, rtl })
        {
            var specimen = Specimen.Small();
            specimen.AssertBitExact(specimen.Connect(board.Device), beams: 2, samples: hosts[0].Descriptor.Batch);
            new RawHost(board.Device, specimen).Send(Operation.Open);
        }

        var random = new SeededRandom(1, "frames");
        HashSet<RequestResult> results = [];
        HashSet<BoardStatus> statuses = [];
        for (int n = 0; n < 4000; n++)
        {
            (Frame frame, byte[] mosi) = DrawFrame(random, hosts[0]);
            byte[][] replies = [.. hosts.Select(host => host.Transfer(mosi))];

            // The built-in board is never busy, so the status in the reply to a command differs.
            bool startsWork = frame.Request.Operation is Operation.Commit or Operation.Quantize or Operation.Run;
            int compared = startsWork ? Math.Min(frame.ReplyStart + 1, mosi.Length) : mosi.Length;
            Assert.Equal(replies[0][..compared], replies[1][..compared]);
            if (startsWork)
            {
                hosts[1].Wait();
            }
            else if (mosi.Length == frame.Length && frame.ReplyIsIntact(mosi, replies[0]))
            {
                Reply reply = frame.ReadReply(replies[0], []);
                results.Add(reply.Result);
                statuses.Add(reply.Status);
            }
        }

        Assert.Equal([RequestResult.Accepted, RequestResult.Invalid, RequestResult.Stale], results.Order());
        foreach (BoardStatus flag in Enum.GetValues<BoardStatus>().Where(flag => flag >= BoardStatus.CommitRefused))
        {
            Assert.Equal(2, statuses.DistinctBy(status => status.HasFlag(flag)).Count());
        }
    }

    private static void Stage(RawHost host, BeamWords beam)
    {
        host.Write(Region.Shifters, host.Descriptor.JoinShifters(beam.PhaseCodes, beam.SwitchSelects));
        host.Write(Region.Weights, [.. beam.Weights]);
        host.Write(Region.Betas, beam.Beta1, beam.Beta3);
    }

    private static BoardStatus Commit(RawHost host)
    {
        host.Send(Operation.Commit);
        host.Wait();
        return host.Send(Operation.Status).Status;
    }

    private (RawHost Host, BeamWords Beam) Loaded(EitherBoard board)
    {
        var host = new RawHost(board.Device, _specimen);
        BeamWords beam = _specimen.Beam();
        host.Send(Operation.Open);
        Stage(host, beam);
        Assert.Equal(BoardStatus.HasBeam, Commit(host));
        return (host, beam);
    }

    private (Frame Frame, byte[] Mosi) DrawFrame(SeededRandom random, RawHost host)
    {
        var operation = (Operation)(random.NextInt(4) == 0 ? 1 + random.NextInt(2) : 1 + random.NextInt(8));
        bool hasWords = operation <= Operation.Write || random.NextInt(20) == 0;

        // The descriptors differ in one feature bit, so that region is left out.
        Request request = hasWords
            ? new Request(operation, (Region)(1 + random.NextInt(random.NextInt(2) == 0 ? 5 : 15)), random.NextInt(4) * random.NextInt(4), random.NextInt(5))
            : new Request(operation, Address: random.NextInt(3) + (random.NextInt(10) == 0 ? 63 : 0));
        host.Sequence -= (ushort)(random.NextInt(8) == 0 ? random.NextInt(4) : 0);
        Frame frame = host.Next(request);
        byte[] mosi = RawHost.Bytes(frame, _specimen.Words(Signal.Symbol, request.Count));
        switch (random.NextInt(10))
        {
            case 0:
                mosi[random.NextInt(mosi.Length)] ^= (byte)(1 << random.NextInt(8));
                break;
            case 1:
                mosi = mosi[..(1 + random.NextInt(mosi.Length))];
                break;
        }

        return (frame, mosi);
    }
}
