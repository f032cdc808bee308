using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using LeoHybrid.Reference;
using OxyPlot;

namespace LeoHybrid.Cli;

/// <summary>Turns a plot into SVG.</summary>
internal static class PlotSvg
{
    private const int LongestText = 120;

    /// <summary>Makes any text fit for a label: one line, legal in XML, and free of OxyPlot's marks for superscripts and subscripts.</summary>
    public static string Text(string text) => Wording.OneLine(text, LongestText)
        .Replace('\uFFFE', ' ').Replace('\uFFFF', ' ').Replace("^{", "^\u200B{").Replace("_{", "_\u200B{");

    public static string Render(PlotModel model, int width, int height)
    {
        using var stream = new MemoryStream();
        using (var canvas = new Canvas(stream, width, height, model.Background))
        {
            ((IPlotModel)model).Update(updateData: true);
            ((IPlotModel)model).Render(canvas, new OxyRect(0, 0, width, height));
            canvas.Complete();
            canvas.Flush();
        }

        byte[] bytes = stream.ToArray();
        XElement svg = XElement.Load(new MemoryStream(bytes));

        // OxyPlot numbers the clip paths of every plot from one, and a page has one set of ids.
        string prefix = $"c{Convert.ToHexStringLower(SHA256.HashData(bytes))[..8]}-";
        foreach (XAttribute attribute in svg.Descendants().Attributes().Where(a => a.Name == "id" || a.Name == "clip-path"))
        {
            attribute.Value = attribute.Value.Replace("clipPath", prefix);
        }

        svg.SetAttributeValue("viewBox", $"0 0 {width} {height}");
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("aria-label", model.Title);
        return svg.ToString().ReplaceLineEndings("\n") + "\n";
    }

    /// <summary>Lays text out for the widest font that a viewer is likely to use, and places it by its baseline, which every viewer can.</summary>
    private sealed class Canvas(Stream stream, int width, int height, OxyColor background)
        : SvgRenderContext(stream, width, height, isDocument: false, new PdfRenderContext(1, 1, background), background, true)
    {
        // In units of the font size.
        private const double Ascent = 0.95, Descent = 0.3;

        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) => string.IsNullOrEmpty(text)
            ? OxySize.Empty
            : new OxySize(text.EnumerateRunes().Sum(Width) * fontSize * (fontWeight > FontWeights.Normal ? 1.12 : 1), (Ascent + Descent) * fontSize);

        public override void DrawText(
            ScreenPoint p,
            string text,
            OxyColor c,
            string fontFamily,
            double fontSize,
            double fontWeight,
            double rotate,
            HorizontalAlignment halign,
            VerticalAlignment valign,
            OxySize? maxSize)
        {
            double drop = fontSize * valign switch { VerticalAlignment.Top => Ascent, VerticalAlignment.Middle => (Ascent - Descent) / 2, _ => -Descent };
            (double sin, double cos) = Elementary.SinCosTurns(rotate / 360);
            var baseline = new ScreenPoint(p.X - (drop * sin), p.Y + (drop * cos));
            base.DrawText(baseline, text, c, fontFamily, fontSize, fontWeight, rotate, halign, VerticalAlignment.Bottom, maxSize);
        }

        private static double Width(Rune rune) => rune.Value switch
        {
            ' ' or '.' or ',' or ':' or ';' or '-' or '(' or ')' or '/' or 'i' or 'j' or 'l' or 'I' or 'f' or 't' or 'r' => 0.37,
            'm' or 'w' or 'M' or 'W' or '%' or '×' or >= 0x2E80 => 1,
            >= 'A' and <= 'Z' => 0.72,
            _ => 0.63,
        };
    }
}
