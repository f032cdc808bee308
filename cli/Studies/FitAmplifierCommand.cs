using System.CommandLine;
using System.Numerics;
using System.Text.Json.Nodes;
using LeoHybrid.Reference;

namespace LeoHybrid.Cli;

internal sealed class FitAmplifierCommand : Subcommand
{
    private const double PoorFitDb = -30;
    private const double NoFitDb = -6;
    private const int PastedDigits = 8;

    private readonly Argument<string> _input = new("INPUT") { Description = "A CSV of the input's I and Q, of both captures, or of powers and phase." };
    private readonly Argument<string?> _output = new("OUTPUT") { Description = "A CSV of the output's I and Q.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string> _fullScale = new("--full-scale")
    {
        Description = "The power that a sample of magnitude 1 stands for, such as \"10 dBm\". The default is 1 W.",
        HelpName = "POWER",
    };

    private readonly Option<string> _outputFullScale = new("--output-full-scale") { Description = "The same for OUTPUT, if it differs.", HelpName = "POWER" };
    private readonly Option<string> _delay = new("--delay") { Description = "How far OUTPUT lags INPUT, instead of finding it.", HelpName = "SAMPLES" };
    private readonly Option<string> _out = new("--out") { Description = "A folder for the AM/AM and AM/PM plots.", HelpName = "DIR" };

    public FitAmplifierCommand()
        : base(
            "fit-amplifier",
            "Fit beta1 and beta3 to measurements of an amplifier.",
            "leohybrid fit-amplifier input.csv output.csv --full-scale \"10 dBm\" --out fit\nleohybrid fit-amplifier power-sweep.csv")
    {
        Add(_input);
        Add(_output);
        Add(_fullScale);
        Add(_outputFullScale);
        Add(_delay);
        Add(_out);
    }

    public override ExitCode Run(Invocation invocation)
    {
        string? folder = invocation.Arguments.GetValue(_out);
        if (folder is not null)
        {
            AmplifierPlots.CheckFolder(folder);
        }

        Measurement measured = Read(invocation);
        Report(invocation, measured, folder is null ? "none; add --out DIR" : string.Join(", ", AmplifierPlots.Write(folder, measured)));
        if (measured.Fit.NmseDb > PoorFitDb)
        {
            string likely = measured.Delay is null ? "The curve may saturate harder than a cubic can; try leaving out the highest powers."
                : measured.Fit.NmseDb > NoFitDb ? "Check that the captures belong together, share one sample rate and carrier, and do not swap I and Q."
                : "The amplifier may have memory, or saturate harder than a cubic can.";
            invocation.Warn($"A memoryless cubic is a poor fit: its NMSE of {measured.Fit.NmseDb:F1} dB is worse than {PoorFitDb} dB. {likely}");
        }

        return ExitCode.Passed;
    }

    private static void Report(Invocation invocation, Measurement measured, string plots)
    {
        CubicFit fit = measured.Fit;
        (double peakInput, double peakOutput) = (Measurement.PeakPower(measured.Input), Measurement.PeakPower(measured.Output));
        double limit = AmplifierModel.FoldBack(fit.Beta1, fit.Beta3);
        invocation.Field("Measurements", $"{measured.Input.Length}, up to {Units.Watts(peakInput)} in and {Units.Watts(peakOutput)} out");
        if (measured.Delay is { } delay)
        {
            invocation.Field("Delay", $"{NumberText.Format(delay, PastedDigits)} samples");
        }

        invocation.Field("NMSE", $"{fit.NmseDb:F2} dB");
        invocation.Field("Drive limit", double.IsFinite(limit)
            ? $"{Units.Watts(limit)} of mean input{(limit > peakInput ? ", which is beyond the measurements" : "")}"
            : "none: the useful output never folds back");
        invocation.Field("Plots", plots);
        invocation.Line();
        invocation.Line("[amplifier]");
        invocation.Line($"beta1 = {Pasted(fit.Beta1)}");
        invocation.Line($"beta3 = {Pasted(fit.Beta3)}");
        invocation.Line($"max_output = \"{Units.Watts(peakOutput)}\"  # the largest output that was measured");

        JsonObject json = invocation.Json;
        json["beta1"] = new JsonArray(fit.Beta1.Real, fit.Beta1.Imaginary);
        json["beta3"] = new JsonArray(fit.Beta3.Real, fit.Beta3.Imaginary);
        json["nmse_db"] = fit.NmseDb;
        json["samples"] = measured.Input.Length;
        json["delay_samples"] = measured.Delay;
        json["drive_limit_w"] = double.IsFinite(limit) ? limit : null;
        (json["peak_input_w"], json["peak_output_w"]) = (peakInput, peakOutput);
    }

    private static string Pasted(Complex beta) =>
        $"[{NumberText.Format(beta.Real, PastedDigits)}, {NumberText.Format(beta.Imaginary, PastedDigits)}]";

    private static Setting? Given(Invocation invocation, Option<string> option) =>
        invocation.Arguments.GetValue(option) is { } text ? TomlFile.ReadValue(option.Name, "", text) : null;

    private Measurement Read(Invocation invocation)
    {
        string input = invocation.Arguments.GetRequiredValue(_input);
        (Setting? both, Setting? outputOnly, Setting? delay) = (Given(invocation, _fullScale), Given(invocation, _outputFullScale), Given(invocation, _delay));
        var setup = new CaptureSetup(Power(both) ?? 1, Power(outputOnly ?? both) ?? 1, delay?.AsNumber(-Limits.CsvBytes, Limits.CsvBytes));
        Measurement measured = invocation.Arguments.GetValue(_output) is { } output
            ? MeasurementFiles.FromTwoFiles(input, output, setup, invocation.Warn)
            : MeasurementFiles.FromOneFile(input, setup, invocation.Warn);
        if (measured.Delay is null)
        {
            return (both ?? outputOnly ?? delay) is { } needless ? throw needless.Error("is for I/Q captures, not for a table of powers") : measured;
        }

        if (both is null)
        {
            invocation.Note($"note: a sample of magnitude 1 is taken as 1 W; give {_fullScale.Name} if the captures are normalised");
        }

        return measured;

        static double? Power(Setting? setting) => setting?.AsQuantity(Quantity.Power, 1e-18, 1e9);
    }
}
