using System.Globalization;
using System.Text;
using LeoHybrid.FixedPoint;

namespace LeoHybrid.Vectors;

/// <summary>A set's shape and formats as Verilog macros.</summary>
internal static class ParameterHeader
{
    public const string FileName = "leohybrid_params.vh";

    /// <summary>Every parameter, by the name that all generated HDL gives it.</summary>
    public static IEnumerable<(string Name, int Value)> Parameters(BeamformerShape shape, DatapathFormats formats) =>
    [
        ("ANTENNAS", shape.Antennas),
        ("RF_CHAINS", shape.RfChains),
        ("TERMINALS", shape.Terminals),
        ("REACH", shape.Reach),
        ("HIGH_COUNT", shape.HighCount),
        ("HIGH_BITS", shape.HighBits),
        ("LOW_BITS", shape.LowBits),
        ("SELECT_BITS", shape.SelectBits),
        .. Signals.All.SelectMany(signal => Of(signal.Name().ToUpperInvariant(), formats[signal])),
    ];

    public static string Text(BeamformerShape shape, DatapathFormats formats)
    {
        var text = new StringBuilder("// The shape and formats of this vector set. A value is its word times 2^-FRACTION.\n");
        text.Append("// ROUNDING: ").AppendJoin(", ", Enum.GetValues<Rounding>().Select(mode => $"{(int)mode} {mode.Name()}")).Append('\n');
        text.Append("// OVERFLOW: ").AppendJoin(", ", Enum.GetValues<Overflow>().Select(mode => $"{(int)mode} {mode.Name()}")).Append('\n');
        text.Append("`ifndef LEOHYBRID_PARAMS_VH\n`define LEOHYBRID_PARAMS_VH\n");
        foreach ((string name, int value) in Parameters(shape, formats))
        {
            text.Append(CultureInfo.InvariantCulture, $"`define LEOHYBRID_{name} {value:0;(-0)}\n");
        }

        return text.Append("`endif\n").ToString();
    }

    private static (string, int)[] Of(string name, FixedFormat format) =>
    [
        ($"{name}_WIDTH", format.Width),
        ($"{name}_FRACTION", format.Fraction),
        ($"{name}_SIGNED", format.IsSigned ? 1 : 0),
        ($"{name}_ROUNDING", (int)format.Rounding),
        ($"{name}_OVERFLOW", (int)format.Overflow),
    ];
}
