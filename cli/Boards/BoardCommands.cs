namespace LeoHybrid.Cli;

internal static class BoardCommands
{
    public static Subcommand[] All() => [];
}
