namespace LeoHybrid.FixedPoint;

/// <summary>The switches of one bank, which must take its slots to its antennas one to one.</summary>
internal static class SwitchPattern
{
    /// <summary>Why the selects of one bank are not a permutation, or null if they are one.</summary>
    public static string? FindFault(ReadOnlySpan<int> selects)
    {
        int[] driver = new int[selects.Length];
        Array.Fill(driver, -1);
        for (int slot = 0; slot < selects.Length; slot++)
        {
            int antenna = selects[slot];
            if ((uint)antenna >= (uint)selects.Length)
            {
                return $"slot {slot} selects antenna {antenna}, outside a reach of {selects.Length}";
            }

            if (driver[antenna] >= 0)
            {
                return $"slots {driver[antenna]} and {slot} both select antenna {antenna}";
            }

            driver[antenna] = slot;
        }

        return null;
    }
}
