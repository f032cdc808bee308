using System.CommandLine;
using System.Xml.Linq;
using LeoHybrid.Cli;
using LeoHybrid.Tests.Hil.Boards;
using LeoHybrid.Tests.Vectors;

namespace LeoHybrid.Tests.Cli;

/// <summary>In these command lines, @ stands for the scratch folder.</summary>
public sealed class OutputTests : IDisposable
{
    private const string Compare = "compare @set --case design --signal output";
    private const string Small = "ku-band --set array={elements_x=2,elements_y=2} --set precoder.rf_chains=1 --set terminals.count=1";

    private readonly SmallSet _set = new();

    public OutputTests()
    {
        File.Copy(_set["design/output.mem"], Scratch["d.dump"]);
        Scratch.Write("powers.csv", "input_w,output_w,phase_deg\n0.1,0.99,0\n0.2,1.96,1\n0.3,2.9,2\n0.4,3.8,3\n");
    }

    private TempFolder Scratch => _set.Scratch;

    public void Dispose() => _set.Dispose();

    [Theory]
    [InlineData($"{Compare} @d.dump --junit @d.dump")]
    [InlineData($"{Compare} @absent.xml --junit @d.dump")]
    [InlineData("hil @set --trace @set/design/output.mem")]
    [InlineData("hil @set --waveform @set/design/output.mem")]
    [InlineData("hil @set --junit @set/design.json")]
    [InlineData("probe @set --trace @set/manifest.json")]
    [InlineData($"solve {Small} --out @powers.csv")]
    [InlineData($"solve {Small} --out @set/manifest.json")]
    [InlineData($"solve {Small} --out @link")]
    [InlineData($"sweep {Small} --draws 1 --out @mine")]
    [InlineData("merge @shard --out @mine")]
    [InlineData("fit-amplifier @powers.csv --out @mine")]
    public void AFileOfAnotherKindIsLeftAlone(string command)
    {
        File.CreateSymbolicLink(Scratch["link"], "powers.csv");
        Scratch.Write("mine/min_rate.svg", "<svg xmlns=\"http://www.w3.org/2000/svg\"/>");
        Scratch.Write("mine/am_pm.svg", "<svg xmlns=\"http://www.w3.org/2000/svg\"/>");
        SortedDictionary<string, string> before = SmallSet.Contents(Scratch.Path);

        Assert.Contains("would be overwritten", Run(command).Expect(2).Error);

        Assert.Equal(before, SmallSet.Contents(Scratch.Path));
    }

    [Theory]
    [InlineData($"{Compare} @d.dump --junit @empty")]
    [InlineData("hil @set --junit @empty --trace @t.vcd")]
    [InlineData("load @set/design.json --weights @empty")]
    [InlineData($"solve {Small} --out @empty")]
    [InlineData($"sweep {Small} --draws 1 --out @out")]
    [InlineData("fit-amplifier @powers.csv --out @out")]
    public void ACommandReplacesAnEmptyFileAndItsOwnOutput(string command)
    {
        Scratch.Write("empty", "");

        Run(command).Expect(0);
        Run(command).Expect(0);
    }

    [Fact]
    public void LoadLeavesAUsersTableBesideTheDesign()
    {
        File.Copy(LabSets.DesignOf(LabSets.Partial), Scratch["beam.json"]);
        string mine = Scratch.Write("beam.weights.csv", "mine");

        Assert.Contains(mine, Tool.Run("load", Scratch["beam.json"], "--board", LabSets.Example("adar1000.toml")).Expect(2).Error);

        Assert.Equal("mine", File.ReadAllText(mine));
    }

    [Theory]
    [InlineData("hil @set --board @absent.toml", "absent.toml")]
    [InlineData("hil @absent", "absent")]
    [InlineData("hil @set --repeat 0", "--repeat")]
    [InlineData("hil @set --repeat many", "many")]
    [InlineData("hil @set --dry-run", "a dry run has no results")]
    [InlineData($"{Compare} @absent.dump", "absent.dump")]
    [InlineData("compare @set @d.dump", "--case")]
    public void ARefusalReplacesAnEarlierPass(string command, string cause)
    {
        Run("hil @set --junit @j.xml").Expect(0);

        Assert.Contains(cause, Run($"{command} --junit @j.xml").Expect(2).Error);

        Assert.Contains(cause, ReportedError());
    }

    [Fact]
    public void AnEarlierPassIsGoneBeforeTheWorkStartsAndAfterItIsInterrupted()
    {
        Run("hil @set --junit @j.xml").Expect(0);
        File.CreateSymbolicLink(Scratch["link"], "j.xml");
        var junit = new JUnitOption("suite", "");
        ParseResult arguments = new Command("test") { junit }.Parse(["--junit", Scratch["link"]]);
        var invocation = new Invocation(arguments, new Streams(TextWriter.Null, TextWriter.Null), asJson: false, CancellationToken.None);

        Assert.Throws<OperationCanceledException>(() => junit.Record<int>(invocation, "test", report =>
        {
            Assert.Contains("did not finish", ReportedError());
            report.Pass("test");
            throw new OperationCanceledException();
        }));

        Assert.Contains("did not finish", ReportedError());
    }

    private string ReportedError() => Assert.Single(Assert.Single(XElement.Load(Scratch["j.xml"]).Descendants("testcase")).Elements("error")).Value;

    private Outcome Run(string command) => Tool.Run([.. command.Split(' ').Select(word => word.StartsWith('@') ? Scratch[word[1..]] : word)]);
}
