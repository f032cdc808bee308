using LeoHybrid.FixedPoint;
using LeoHybrid.Hil;
using LeoHybrid.Reference;
using LeoHybrid.Vectors;

namespace LeoHybrid.Tests.Hil.Boards;

public class HarnessTests
{
    public static TheoryData<string> Kinds => Rig.Kinds;

    [Fact]
    public void TheLibrarySolvesQuantizesAndSends()
    {
        using var folder = new TempFolder();
        CancellationToken token = TestContext.Current.CancellationToken;
        Design design = Solver.Solve(LabSets.PartiallyConnected(3, 2, chains: 2), cancellationToken: token);
        var board = Board.Open("builtin");

        BoardReport loaded = board.Load(design, token);
        var set = VectorSet.Write(design, folder.Path, new VectorSetOptions { Samples = 4 }, token);
        BoardReport run = board.Run(set, cancellationToken: token);

        Assert.Equal((true, BoardProof.ReadBack, "the beam of 'design'"), (loaded.Passed, loaded.Proof, loaded.Beam));
        Assert.Equal((true, BoardProof.LinkAndProtocol, "the beam of 'design'"), (run.Passed, run.Proof, run.Beam));
        Assert.Equal(set.Cases.Sum(vectors => vectors.Samples), run.SamplesChecked);
        Assert.True(board.Probe(token).Passed);
    }

    [Fact]
    public void TheLibraryThrowsForAFaultOrACancellationAndSaysWhatIsLeft()
    {
        using var model = new BuiltinDevice(LabSets.Small.Shape, LabSets.Small.Formats);
        using var broken = new Wire(model, Wire.Faults["stuck high"]);
        using var stop = new CancellationTokenSource();
        using var interrupted = new Wire(model, (_, sent, deliver) =>
        {
            stop.Cancel();
            return deliver(sent);
        });
        Design design = LabSets.Small.ReadDesign();

        string fault = Assert.Throws<BoardException>(() => Board.Open(broken).Load(design, TestContext.Current.CancellationToken)).Message;
        string cancellation = Assert.Throws<OperationCanceledException>(() => Board.Open(interrupted).Load(design, stop.Token)).Message;

        Assert.Contains("MISO is stuck high", fault);
        Assert.All([fault, cancellation], message => Assert.EndsWith("The board is left with the beam that it had before.", message));
        Assert.Null(model.Beamformer.LiveBeam);
    }

    [Fact]
    public void TheModelNeverProvesArithmeticEvenBehindAnotherDevice()
    {
        using var model = new BuiltinDevice(LabSets.Small.Shape, LabSets.Small.Formats);
        using var wire = new Wire(model);

        Assert.Equal(
            BoardProof.LinkAndProtocol, Board.Open(wire).Run(LabSets.Small, cancellationToken: TestContext.Current.CancellationToken).Proof);
    }

    [Theory]
    [InlineData(Signal.Chain)]
    [InlineData(Signal.Antenna)]
    [InlineData(Signal.Power)]
    [InlineData(Signal.Gain)]
    [InlineData(Signal.Output)]
    public void AWrongBitIsTracedToTheFirstStageThatDiffers(Signal first)
    {
        using var board = new WrongBoard(LabSets.Small, sample: 7, index: 1, first);

        BoardReport report = Board.Open(board).Run(LabSets.Small, cancellationToken: TestContext.Current.CancellationToken);

        Assert.Equal((BoardOutcome.Mismatch, BoardProof.Nothing), (report.Outcome, report.Proof));
        Assert.StartsWith("case 'design', sample 7, antenna 1: output should be", report.Summary);
        Assert.Contains($"The first stage that differs is {first.Name()}", report.Summary);
        Assert.Equal(0, report.Retries);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void AnInterruptionAtAnyTransferLeavesOneWholeBeamAndNamesIt(string kind)
    {
        // With no design case in the set, a whole run leaves the beam of its last case.
        var sound = new Rig(kind);
        VectorSet set = LabSets.Only(sound.Set, [.. sound.Set.Cases.TakeLast(3).Select(vectors => vectors.Name)]);
        string[] cases = [.. set.Cases.Select(vectors => vectors.Name)];
        sound.Harness().Run(set);
        HashSet<string> left = [];
        for (int at = 0; at < sound.Wire.Sent.Count; at += 1 + (sound.Wire.Sent.Count / 40))
        {
            using var stop = new CancellationTokenSource();
            var rig = new Rig(kind, (transfer, sent, deliver) =>
            {
                if (transfer == at)
                {
                    stop.Cancel();
                }

                return deliver(sent);
            });

            BoardReport report = rig.Harness(new RunOptions { Repeat = 2, Cancellation = stop.Token }).Run(set);

            Assert.Equal((BoardOutcome.Interrupted, BoardProof.Nothing), (report.Outcome, report.Proof));
            string? name = cases.SingleOrDefault(name => report.Beam == $"the beam of '{name}'");
            Assert.True(name is not null || report.Beam == "the beam that it had before", report.Beam);
            var whole = new Rig(kind);
            if (name is not null)
            {
                whole.Harness(new RunOptions { Cases = [name] }).Run(set);
            }

            Assert.Equal(whole.LiveWords(), rig.LiveWords());
            left.Add(report.Beam);
        }

        Assert.True(left.Count >= cases.Length, string.Join(", ", left));
    }

    [Theory]
    [InlineData("register-map", 0x07, "either the old beam or the beam of 'design', and not a mixture")]
    [InlineData("adar1000", 0x28, "perhaps a mixture of the old beam and the beam of 'design'; load it again")]
    public void AFaultInTheCommitSaysWhatMayBeLeft(string kind, byte commitAddress, string expected)
    {
        var rig = new Rig(kind, (_, sent, deliver) =>
            sent[kind == "adar1000" ? 1 : 0] == commitAddress ? throw new IOException("unplugged") : deliver(sent));

        Assert.Equal(expected, rig.Run().Beam);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void ARunOfOtherCasesEndsOnTheDesignsBeam(string kind)
    {
        (Rig design, Rig random) = (new Rig(kind), new Rig(kind));
        design.Run();

        BoardReport report = random.Run(new RunOptions { Cases = ["random"] });

        Assert.Equal((true, "the beam of 'design'"), (report.Passed, report.Beam));
        Assert.Equal(design.LiveWords(), random.LiveWords());
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void AProbeChangesNoBeam(string kind)
    {
        var rig = new Rig(kind);
        rig.Run();
        ulong[] live = rig.LiveWords();

        BoardReport report = rig.Harness().Probe(BoardTarget.Of(rig.Set));

        Assert.Equal((true, BoardProof.LinkAndProtocol), (report.Passed, report.Proof));
        Assert.Contains(live, word => word != 0);
        Assert.Equal(live, rig.LiveWords());
    }

    [Fact]
    public void ABoardOfAnotherShapeIsRefusedBeforeAnyBeamIsWritten()
    {
        var rig = new Rig("leohybrid");

        BoardReport report = rig.Harness().Run(LabSets.Partial);

        Assert.Equal(BoardOutcome.BoardFault, report.Outcome);
        Assert.Contains("antennas", report.Summary);
        Assert.Empty(rig.LiveWords());
    }
}
