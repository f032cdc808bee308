using LeoHybrid.Reference;

namespace LeoHybrid.Hil;

/// <summary>The pauses and time limits of a board file.</summary>
internal static class Durations
{
    private const double LongestSeconds = 60;

    public static TimeSpan Read(Setting? setting, double defaultSeconds = 0) =>
        TimeSpan.FromSeconds(setting?.AsQuantity(Quantity.Time, 0, LongestSeconds) ?? defaultSeconds);

    /// <summary>Waits at least this long. <see cref="Thread.Sleep(TimeSpan)"/> would round down to whole milliseconds.</summary>
    public static void Wait(TimeSpan time) => Thread.Sleep((int)Math.Ceiling(time.TotalMilliseconds));
}
