using LeoHybrid.Hil;
using LeoHybrid.Reference;
using LeoHybrid.Tests.Hil.Boards;
using LeoHybrid.Vectors;

namespace LeoHybrid.Tests.Hil;

public sealed class FaultCampaignTests(ITestOutputHelper output)
{
    private const int TransfersOfAHang = 20_000;

    private static readonly LinkFault[] Faults = Enum.GetValues<LinkFault>();

    // Each run checks every file of its set, which would cost more than the run if the set were whole.
    private static readonly string[] Names = ["design", "random", "most-negative", "angles-random", "random-levels"];
    private static readonly Lazy<VectorSet> FewCases = new(() => LabSets.Only(LabSets.Small, Names));

    private static VectorSet Set => FewCases.Value;

    /// <summary>Every fourth board is wrong in one bit, since only a wrong board can get a false pass.</summary>
    [Theory]
    [InlineData("builtin", 10_000)]
    [InlineData("verilator", 300)]
    public void NoFaultGivesAFalsePassAHangOrATornBeam(string name, int runs)
    {
        Specimen sizes = Forgery.SpecimenOf(Set);
        using var board = new EitherBoard(name, sizes);
        var inspector = new RawHost(board.Device, sizes);
        Dictionary<string, ulong[]> beams = Set.Cases.ToDictionary(c => c.Name, c => inspector.WordsOf(c.ReadBeam()));
        Dictionary<(bool Sound, BoardOutcome Outcome), int> tally = [];
        long strikes = 0;
        for (int seed = 0; seed < runs; seed++)
        {
            var random = new SeededRandom((ulong)seed, "campaign");
            VectorCase[] cases = [.. Enumerable.Range(0, 3).Select(_ => Set.Cases[random.NextInt(Set.Cases.Count)]).Distinct()];
            LinkFault[] faults = [Faults[seed % Faults.Length], .. Faults.Where(_ => random.NextInt(12) == 0)];
            bool sound = seed % 4 != 0;
            long wrongWord = random.NextInt((int)cases.Sum(c => c.Samples) * Set.Shape.Antennas);
            Tamper defect = Forgery.OneWrongBit(sizes, Region.Output, sound ? -1 : wrongWord, random.NextInt(32));
            var link = new NoisyLink(random, faults, onset: random.NextInt(15 * cases.Length), board.Reset, Forgery.StaysBusy(sizes));

            board.Reset();
            BoardReport report = HostSideTests.Run(
                board.Device,
                (n, sent, deliver) => n < TransfersOfAHang ? link.Transfer(n, sent, mosi => defect(n, mosi, deliver)!) : throw new TimeoutException(),
                [.. cases.Select(c => c.Name)],
                Set,
                limit: random.NextInt(2) == 0 ? 4096 : Frame.SmallestLimit + random.NextInt(60));

            string story = $"Seed {seed}, {string.Join('+', faults)}: {report.Outcome}. {report.Summary}";
            BoardOutcome truth = sound ? BoardOutcome.Passed : BoardOutcome.Mismatch;
            Assert.True(report.Transfers < TransfersOfAHang, story);
            Assert.True(report.Outcome == truth || (report.Outcome == BoardOutcome.BoardFault && faults.Any(f => f >= LinkFault.StuckForGood)), story);

            inspector.Wait();
            bool hasBeam = inspector.Send(Operation.Open).Status.HasFlag(BoardStatus.HasBeam);
            ulong[]? live = hasBeam ? inspector.LiveWords() : null;
            Assert.True(live is null || cases.Select(c => c.Name).Append("design").Any(each => beams[each].SequenceEqual(live)), $"The beam is torn. {story}");
            tally[(sound, report.Outcome)] = tally.GetValueOrDefault((sound, report.Outcome)) + 1;
            strikes += link.Strikes;
        }

        output.WriteLine($"{strikes} faulty transfers; {string.Join(", ", tally.OrderBy(entry => entry.Key))}");
        Assert.Equal(4, tally.Count);
    }

    [Fact]
    public void TheFullSizeSetCompletesAtABitErrorRateOf1In100000()
    {
        VectorSet set = RtlSets.FullSize(subarrays: false);
        using var device = new BuiltinDevice(set.Shape, set.Formats);
        for (ulong seed = 0; seed < 3; seed++)
        {
            BoardReport report = HostSideTests.Run(device, NoisyLink.WithBitErrorRate(1e-5, new SeededRandom(seed, "noise")), set: set);
            Assert.True(report.Passed, report.Summary);
            Assert.True(report.Retries > 100, $"Only {report.Retries} retries.");
            output.WriteLine($"{report.Retries} retries in {report.Transfers} transfers");
        }
    }
}
