using System.Xml.Linq;
using LeoHybrid.Cli;

namespace LeoHybrid.Tests.Cli.Plots;

public class PlotTests
{
    [Theory]
    [InlineData("</text><script>alert(1)</script> & \"q\"", "</text><script>alert(1)</script> & \"q\"")]
    [InlineData("x^{2} y_{1", "x^{2} y_{1")]
    [InlineData("a\u0000b\nc\uFFFF東😀", "a b c 東😀")]
    public void TextStaysText(string text, string shown)
    {
        var plot = new Plot(text, text, text, text);
        plot.Line(text, [(0, 1)]);
        Plot.Categories(plot.X, [text]);

        XElement[] elements = [.. XElement.Parse(plot.ToSvg(1200, 600)).Descendants()];

        Assert.DoesNotContain(elements, element => element.Name.LocalName == "script");
        Assert.Equal(6, elements.Count(element => element.Name.LocalName == "text" && element.Value.Replace("\u200B", "") == shown));
    }

    [Fact]
    public void TwoPlotsOnOnePageShareNoId()
    {
        Assert.NotEmpty(Ids("one"));
        Assert.Empty(Ids("one").Intersect(Ids("two")));

        static string[] Ids(string title) =>
            [.. XElement.Parse(new Plot(title, "x", "y").ToSvg()).Descendants().Attributes("id").Select(id => id.Value)];
    }
}
