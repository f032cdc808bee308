using System.CommandLine;
using LeoHybrid.Vectors;

namespace LeoHybrid.Cli;

internal sealed class VectorsCommand : Subcommand
{
    private readonly DesignInput _design;
    private readonly VectorOptions _options;
    private readonly Option<string> _out = new("--out") { Description = "The folder of the set.", HelpName = "DIR", Required = true };
    private readonly Option<bool> _hashesOnly = new("--hashes-only")
    {
        Description = "Keep only the design and the manifest, from which verify makes the words again.",
    };

    public VectorsCommand()
        : base(
            "vectors",
            "Write a design's stimuli and bit-exact expected words.",
            "leohybrid vectors design.json --out vectors --set fixed_point.output.width=12")
    {
        _design = new DesignInput(this);
        Add(_out);
        _options = new VectorOptions(this);
        Add(_hashesOnly);
    }

    public override ExitCode Run(Invocation invocation)
    {
        VectorSetOptions options = _options.Read(invocation) with { HashesOnly = invocation.Arguments.GetValue(_hashesOnly) };
        var design = QuantizedDesign.From(_design.Read(invocation));
        WrittenSet written = VectorOptions.Write(invocation, design, invocation.Arguments.GetRequiredValue(_out), options);
        invocation.Field("Transmitter", DesignSummary.Transmitter(design.Design.Scenario));
        SetSummary.Report(invocation, written);
        return ExitCode.Passed;
    }
}
