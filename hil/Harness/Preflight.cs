using LeoHybrid.Reference;
using static System.FormattableString;

namespace LeoHybrid.Hil;

/// <summary>All that is refused, or warned of, before a board is touched.</summary>
internal static class Preflight
{
    private const double WorryingLossDb = 1;

    public static void Check(BoardFile board, BoardTarget? target, RunOptions options, BoardReport report)
    {
        if (target is not null)
        {
            board.Kind.CheckFits(target);
        }

        if (options.MetersIn(report.Task))
        {
            RequireMeter(board, target, options);
        }

        if (options.Simulators > 1 && report.Task == BoardTask.Run)
        {
            RequireSharable(board, options);
        }

        List<string> warnings = target?.Design is null ? [] : [.. DesignWarnings.Faults(target.Design)];
        if (target?.DesignFault is not null)
        {
            warnings.Add($"The set's design could not be checked: {target.DesignFault}");
        }

        if (target?.Quantized is { } design && board.Kind.Shifters is { } array)
        {
            report.PredictedLossDb = BeamLoss.Predict(design, new ShifterCoder(array.ResponseFor(target)));
        }

        if (board.Kind.Shifters?.Calibration is not null && target?.Design?.Scenario.Array.Calibration.IsEmpty == false)
        {
            warnings.Add(
                "The design and the board file both have a calibration, so the elements are corrected twice. Keep only one.");
        }

        if (report.PredictedLossDb > WorryingLossDb)
        {
            warnings.Add(Invariant($"This array's states and gains lose {report.PredictedLossDb:F1} dB along the design's beam."));
        }

        report.Warnings = warnings;
        warnings.ForEach(warning => options.Warn?.Invoke(warning));
    }

    private static void RequireSharable(BoardFile board, RunOptions options)
    {
        if (!board.Transport.IsSimulator)
        {
            throw new InputException($"{board.Name}: several simulators need a board under Verilator or Icarus, and no dry run");
        }

        if (options.WaveformPath is not null || options.Observers.Count > 0 || options.MetersIn(BoardTask.Run))
        {
            throw new InputException($"a waveform, a trace or a meter follows one simulator, and {options.Simulators} were asked for");
        }
    }

    private static void RequireMeter(BoardFile board, BoardTarget? target, RunOptions options)
    {
        ShifterArray array = board.Kind.Shifters ?? throw new InputException(
            $"{board.Name}: a meter measures analog shifters, so it needs a board file with an [array], such as the example 'rehearsal'");
        if (options.RehearsesMeter && !board.Transport.IsModel)
        {
            throw new InputException($"{board.Name}: the built-in meter can see only a board whose transport.type is \"builtin\"");
        }

        if (array.Antennas > ArraySurvey.MostAntennas)
        {
            throw array.Section.Require("antennas").Error($"a meter can measure at most {ArraySurvey.MostAntennas} at a time");
        }

        if ((long)options.Readings * array.Count > RunOptions.MostSettings)
        {
            throw new InputException(
                $"this array can take at most {RunOptions.MostSettings / array.Count} readings; average in the meter instead");
        }

        array.ResponseFor(target);
    }
}
