namespace LeoHybrid.Cli;

/// <summary>What the process tells the script that ran it.</summary>
internal enum ExitCode
{
    Passed = 0,
    ComparisonFailed = 1,
    BadInput = 2,
    BoardFailed = 3,
    Interrupted = 130,
}
