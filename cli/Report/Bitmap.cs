namespace LeoHybrid.Cli;

/// <summary>A picture of up to 256 colours inside a page. BMP has no compression, so its bytes are the same on every machine.</summary>
internal static class Bitmap
{
    private const int FileHeader = 14, InfoHeader = 40;

    /// <summary>The picture as a data URL. Colours are 0xRRGGBB, and the pixel at (0, 0) is the bottom left one.</summary>
    public static string Url(int width, int height, int[] palette, Func<int, int, int> colourAt)
    {
        int stride = (width + 3) / 4 * 4;
        int start = FileHeader + InfoHeader + (4 * palette.Length);
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write("BM"u8);

        // The sizes, then one plane of 8 bits a pixel, no compression, no resolution, and the colours.
        foreach (int field in (int[])[start + (stride * height), 0, start, InfoHeader, width, height, 1 | (8 << 16), 0, 0, 0, 0, palette.Length, 0, .. palette])
        {
            writer.Write(field);
        }

        byte[] row = new byte[stride];
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                row[x] = (byte)colourAt(x, y);
            }

            writer.Write(row);
        }

        return $"data:image/bmp;base64,{Convert.ToBase64String(bytes.GetBuffer(), 0, (int)bytes.Length)}";
    }

    /// <summary>Colours at even steps along a line through some others, both ends included.</summary>
    public static int[] Ramp(int count, params int[] stops)
    {
        int[] colours = new int[count];
        for (int i = 0; i < count; i++)
        {
            double place = (stops.Length - 1.0) * i / (count - 1);
            int below = Math.Min((int)place, stops.Length - 2);
            colours[i] = Blend(stops[below], stops[below + 1], place - below);
        }

        return colours;
    }

    public static int Blend(int from, int to, double share)
    {
        int Channel(int shift) => (int)Math.Round((((from >> shift) & 255) * (1 - share)) + (((to >> shift) & 255) * share)) << shift;
        return Channel(16) | Channel(8) | Channel(0);
    }

    /// <summary>A strip of a palette's colours, for a legend.</summary>
    public static Html Strip(int[] colours) => $"<img class=\"strip\" alt=\"\" src=\"{Url(colours.Length, 1, colours, (x, _) => x)}\">";
}
