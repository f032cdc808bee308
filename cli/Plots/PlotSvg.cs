using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using OxyPlot;

namespace LeoHybrid.Cli;

/// <summary>Turns a plot into SVG.</summary>
internal static class PlotSvg
{
    private const int LongestText = 120;

    /// <summary>Makes any text fit for a label: one line, legal in XML, and free of OxyPlot's marks for superscripts and subscripts.</summary>
    public static string Text(string text) => Reference.Wording.OneLine(text, LongestText)
        .Replace('\uFFFE', ' ').Replace('\uFFFF', ' ').Replace("^{", "^\u200B{").Replace("_{", "_\u200B{");

    public static string Render(PlotModel model, int width, int height)
    {
        using var stream = new MemoryStream();

        // Text is placed by its baseline, since not every viewer knows dominant-baseline.
        new SvgExporter { Width = width, Height = height, IsDocument = false, UseVerticalTextAlignmentWorkaround = true, TextMeasurer = new WideText() }
            .Export(model, stream);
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

    /// <summary>Measures text a little wider than Helvetica, which leaves room for whichever font a viewer puts in its place.</summary>
    private sealed class WideText : PdfRenderContext
    {
        public WideText()
            : base(1, 1, OxyColors.White)
        {
        }

        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
        {
            OxySize size = base.MeasureText(string.Concat(text.EnumerateRunes().Select(StandIn)), fontFamily, fontSize, fontWeight);
            return new OxySize(1.12 * size.Width, size.Height);
        }

        // The metrics know ASCII alone. East Asian characters are about twice as wide as the rest.
        private static string StandIn(Rune rune) => rune.IsAscii ? rune.ToString() : rune.Value < 0x2E80 ? "o" : "oo";
    }
}
