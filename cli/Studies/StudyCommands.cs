namespace LeoHybrid.Cli;

internal static class StudyCommands
{
    public static Subcommand[] All() => [new SweepCommand(), new MergeCommand(), new StudyCommand(), new FitAmplifierCommand()];
}
