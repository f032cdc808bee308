namespace LeoHybrid.Cli;

/// <summary>Standard output and error, and what each can show.</summary>
/// <param name="Output">Results.</param>
/// <param name="Error">Progress, warnings and errors.</param>
/// <param name="Colour">Whether <paramref name="Output"/> takes ANSI colours.</param>
/// <param name="LiveProgress">Whether a line of <paramref name="Error"/> can be redrawn.</param>
internal sealed record Streams(TextWriter Output, TextWriter Error, bool Colour = false, bool LiveProgress = false)
{
    public static Streams OfConsole()
    {
        bool capable = Environment.GetEnvironmentVariable("TERM") != "dumb";
        bool wantsColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        return new Streams(
            Console.Out,
            Console.Error,
            Colour: capable && wantsColour && !Console.IsOutputRedirected,
            LiveProgress: capable && !Console.IsErrorRedirected);
    }
}
