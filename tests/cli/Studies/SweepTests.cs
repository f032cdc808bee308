using System.Diagnostics;
using System.Globalization;
using LeoHybrid.Reference;
using LeoHybrid.Tests.Reference.Files;

namespace LeoHybrid.Tests.Cli.Studies;

public sealed class SweepTests : IDisposable
{
    private static readonly string[] Small =
        [Repository.PathOf("vectors/scenarios/small.toml"), "--set", "terminals.count=2", "--set", "precoder.method=paper"];

    private static readonly string[] Axes = ["--vary", "power.budget=6 dBW,12 dBW", "--vary", "amplifier.beta1=[2.96,0],[3,1]"];
    private static readonly string[] Outputs = ["results.csv", "summary.csv", "sweep.json", "energy_efficiency.svg", "min_rate.svg"];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EachRowIsOneSolveAndEachDrawKeepsItsTerminals()
    {
        Sweep("a", 3).Expect(0);

        string[] columns = ["draw", "power.budget", "amplifier.beta1", "seed", .. SweepRow.Columns];
        IReadOnlyList<CsvRow> rows = CsvTable.Read(_folder["a/results.csv"], columns).Require(columns).Rows;
        Design[] designs = [.. rows.Select(row =>
        {
            Tool.Run(["solve", .. Small, "--out", _folder["d.json"], .. columns[1..4].SelectMany(key => new[] { "--set", $"{key}={row.Text(key)}" })])
                .Expect(0);
            return Design.Load(_folder["d.json"]);
        })];

        Assert.Equal(12, rows.Count);
        Assert.Equal(designs.Select(design => design.Metrics.EnergyEfficiency), rows.Select(row => row.Number("energy_efficiency_bit_per_joule")));
        Assert.Equal(designs.Select(design => design.Metrics.Rates.Min()), rows.Select(row => row.Number("min_rate_bit_per_s_per_hz")));
        Assert.Equal(3, designs.Select(design => design.Terminals[0]).Distinct().Count());
        Assert.Equal(3, designs.Zip(rows, (design, row) => (design.Terminals[0], row.Text("draw"))).Distinct().Count());
    }

    [Fact]
    public void TheSummaryHasStudentIntervals()
    {
        Sweep("a", 3).Expect(0);

        double[] draws = [.. File.ReadLines(_folder["a/results.csv"]).Skip(1).Take(3).Select(line => Cell(line, ^7))];
        string summary = File.ReadLines(_folder["a/summary.csv"]).ElementAt(1);
        double deviation = MathNet.Numerics.Statistics.Statistics.StandardDeviation(draws);

        Assert.Equal(1, Cell(summary, ^12) / draws.Average(), 1e-12);
        Assert.Equal(4.303, Cell(summary, ^11) / (deviation / Math.Sqrt(3)), 1e-3);

        static double Cell(string line, Index index) => double.Parse(line.Split(',')[index], CultureInfo.InvariantCulture);
    }

    [Fact]
    public void ThreadsShardsAndAddedDrawsChangeNoByte()
    {
        Sweep("one", 5, "--threads", "1").Expect(0);
        Sweep("many", 5, "--threads", "5").Expect(0);
        Sweep("grown", 2).Expect(0);
        Assert.Equal(12, (int)Sweep("grown", 5, "--json").Expect(0).Json["solved"]!);
        Sweep("s1", 5, "--shard", "1/3").Expect(0);
        Sweep("s2", 5, "--shard", "2/3").Expect(0);
        Sweep("s3", 5, "--shard", "3/3").Expect(0);
        Merge("s2", "s3", "s1").Expect(0);

        AssertSame("one", "many");
        AssertSame("one", "grown");
        AssertSame("one", "merged");
    }

    [Fact]
    public void AKilledSweepResumesWithoutRedoingOrLosingARow()
    {
        const int draws = 400;
        string journal = _folder["killed/journal.txt"];
        using (Process process = Tool.Start(Arguments("killed", draws, "--threads", "1")))
        {
            SpinWait.SpinUntil(() => process.HasExited || new FileInfo(journal) is { Exists: true, Length: > 1000 });
            process.Kill();
            process.WaitForExit();
        }

        // As if the kill had torn the last line.
        string[] lines = File.ReadAllLines(journal)[1..];
        File.WriteAllText(journal, string.Join('\n', lines)[..^3]);
        int solved = (int)Sweep("killed", draws, "--json").Expect(0).Json["solved"]!;
        Sweep("whole", draws).Expect(0);

        Assert.InRange(lines.Length, 2, 4 * draws);
        Assert.Equal((4 * draws) - (lines.Length - 1), solved);
        AssertSame("whole", "killed");
    }

    [Fact]
    public void MergeRefusesMissingForeignRepeatedAndUnfinishedShards()
    {
        Sweep("s0", 2, "--shard", "0/2").Expect(0);
        Sweep("s1", 2, "--shard", "1/2").Expect(0);
        Sweep("again", 2, "--shard", "2/2").Expect(0);
        Sweep("foreign", 2, "--shard", "1/2", "--set", "seed=2").Expect(0);
        Sweep("longer", 3, "--shard", "1/2").Expect(0);
        Sweep("third", 2, "--shard", "1/3").Expect(0);

        Assert.Contains("1 shard missing: 1/2", Merge("s0").Expect(2).Error);
        Assert.Contains("and so is", Merge("s0", "s1", "again").Expect(2).Error);
        Assert.Contains("another sweep", Merge("s0", "foreign").Expect(2).Error);
        Assert.Contains("has 3 draws", Merge("s0", "longer").Expect(2).Error);
        Assert.Contains("one of 2", Merge("s0", "third").Expect(2).Error);
        Assert.Contains("not the folder of a sweep", Merge("s0", "none").Expect(2).Error);
        File.Copy(_folder["foreign/journal.txt"], _folder["s1/journal.txt"], overwrite: true);
        Assert.Contains("lacks 4 rows", Merge("s0", "s1").Expect(2).Error);
        Assert.False(Directory.Exists(_folder["merged"]));
    }

    [Fact]
    public void AFolderThatHoldsOtherWorkIsLeftAlone()
    {
        Sweep("a", 2).Expect(0);
        string before = File.ReadAllText(_folder["a/results.csv"]);
        _folder.Write("mine/results.csv", "mine");

        Assert.Contains("other settings", Sweep("a", 2, "--set", "seed=2").Expect(2).Error);
        Assert.Contains("with 2 draws", Sweep("a", 1).Expect(2).Error);
        Assert.Contains("shard 0/1", Sweep("a", 2, "--shard", "0/2").Expect(2).Error);
        Assert.Contains("no sweep wrote", Sweep("mine", 2).Expect(2).Error);
        using (SweepJournal.ForWriting(_folder["a/journal.txt"], ""))
        {
            Assert.Contains("still be running", Sweep("a", 2).Expect(2).Error);
        }

        Assert.Equal(before, File.ReadAllText(_folder["a/results.csv"]));
        Assert.Equal("mine", File.ReadAllText(_folder["mine/results.csv"]));
    }

    [Theory]
    [InlineData("--vary", "precoder.rf_chains=2,4,1", "--vary: precoder.rf_chains")]
    [InlineData("--vary", "link.range=500,1000 km", "'500' has no unit")]
    [InlineData("--vary", "precoder.rf_chains=2,2", "give the same scenario")]
    [InlineData("--vary", "link.range=1 km,1000 m", "'6 dBW, [2.96,0], 1 km' and '6 dBW, [2.96,0], 1000 m' give the same scenario")]
    [InlineData("--vary", "power={ budget = '1 W' }", "give the same scenario")]
    [InlineData("--vary", "power.budget=1 W", "varied twice")]
    [InlineData("--vary", "seed=1,2", "use --draws")]
    [InlineData("--shard", "3/2", "is not I/N")]
    [InlineData("--threads", "0", "--threads: must be from 1")]
    public void EveryPointIsCheckedBeforeWorkStarts(string option, string value, string message)
    {
        Assert.Contains(message, Sweep("a", 2, option, value).Expect(2).Error);
        Assert.False(Directory.Exists(_folder["a"]));
    }

    [Fact]
    public void AKeyThatChangesNothingIsPointedOut() => Assert.Equal(
        "warning: Varying fixed_point.output.width changed no result.",
        Sweep("a", 2, "--vary", "fixed_point.output.width=8,12,16", "--vary", "link.range=500 km,1000 km", "--vary", "link.carrier=1 GHz")
            .Expect(0).Error.Split('\n', StringSplitOptions.TrimEntries).Single(line => line.Contains("Varying")));

    [Fact]
    public void ADamagedJournalYieldsOnlyTrueRows()
    {
        Sweep("a", 2).Expect(0);
        string fingerprint = SweepPlan.Read(_folder["a/sweep.json"]).Fingerprint;
        Dictionary<(int, int), SweepRow> sound = Rows(_folder["a/journal.txt"]);

        // With every row there twice, some damage loses nothing.
        Damage.ReadsOrRefuses(string.Concat(Enumerable.Repeat(File.ReadAllText(_folder["a/journal.txt"]), 2)), 500, path =>
        {
            Dictionary<(int, int), SweepRow> rows = Rows(path);
            Assert.All(rows, row => Assert.Equal(sound[row.Key].Metrics, row.Value.Metrics));
            if (rows.Count < sound.Count)
            {
                throw new InputException($"{path}: lacks rows");
            }
        });

        Dictionary<(int, int), SweepRow> Rows(string path)
        {
            using var journal = SweepJournal.ForReading(path, fingerprint);
            return journal.Read();
        }
    }

    [Fact]
    public void DamagedPlansAreReadOrRefused()
    {
        Sweep("a", 1).Expect(0);
        Damage.ReadsOrRefuses(File.ReadAllText(_folder["a/sweep.json"]), 500, path => SweepPlan.Read(path));
    }

    private string[] Arguments(string name, int draws, params string[] more) =>
        ["sweep", .. Small, .. Axes, "--draws", $"{draws}", "--out", _folder[name], .. more];

    private Outcome Sweep(string name, int draws, params string[] more) => Tool.Run(Arguments(name, draws, more));

    private Outcome Merge(params string[] names) => Tool.Run(["merge", .. names.Select(name => _folder[name]), "--out", _folder["merged"]]);

    private void AssertSame(string one, string other) =>
        Assert.All(Outputs, file => Assert.Equal(File.ReadAllBytes(_folder[$"{one}/{file}"]), File.ReadAllBytes(_folder[$"{other}/{file}"])));
}
