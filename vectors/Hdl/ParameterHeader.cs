using System.Globalization;
using System.Text;
using LeoHybrid.FixedPoint;

namespace LeoHybrid.Vectors;

/// <summary>A set's shape and formats as Verilog macros.</summary>
internal static class ParameterHeader
{
    public const string FileName = "leohybrid_params.vh";

    public static string Text(BeamformerShape shape, DatapathFormats formats)
    {
        var text = new StringBuilder($"""
            // The shape and formats of a LeoHybrid vector set. A value is word * 2^-FRACTION.
            // ROUNDING: {Legend<Rounding>()}
            // OVERFLOW: {Legend<Overflow>()}
            `ifndef LEOHYBRID_PARAMS_VH
            `define LEOHYBRID_PARAMS_VH


            """);
        Define("ANTENNAS", shape.Antennas);
        Define("RF_CHAINS", shape.RfChains);
        Define("TERMINALS", shape.Terminals);
        Define("REACH", shape.Reach);
        Define("HIGH_COUNT", shape.HighCount);
        Define("HIGH_BITS", shape.HighBits);
        Define("LOW_BITS", shape.LowBits);
        Define("SELECT_BITS", shape.SelectBits);
        foreach (Signal signal in Signals.All)
        {
            (string name, FixedFormat format) = (signal.Name().ToUpperInvariant(), formats[signal]);
            text.Append('\n');
            Define($"{name}_WIDTH", format.Width);
            Define($"{name}_FRACTION", format.Fraction);
            Define($"{name}_SIGNED", format.IsSigned ? 1 : 0);
            Define($"{name}_ROUNDING", (int)format.Rounding);
            Define($"{name}_OVERFLOW", (int)format.Overflow);
        }

        return text.Append("\n`endif\n").ToString();

        // The parentheses keep "a - `MACRO" from becoming a decrement.
        void Define(string name, int value) => text.Append(CultureInfo.InvariantCulture, $"`define LEOHYBRID_{name} {value:0;(-0)}\n");
    }

    private static string Legend<T>()
        where T : struct, Enum =>
        string.Join(", ", Enum.GetValues<T>().Select((mode, number) => $"{number} {mode.Name()}"));
}
