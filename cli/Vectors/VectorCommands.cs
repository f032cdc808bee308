namespace LeoHybrid.Cli;

internal static class VectorCommands
{
    public static Subcommand[] All() => [new VectorsCommand(), new VerifyCommand(), new CompareCommand(), new WordLengthCommand()];
}
