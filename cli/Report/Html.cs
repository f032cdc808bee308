using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace LeoHybrid.Cli;

/// <summary>Markup. It is made only from interpolated strings, whose holes are escaped unless they are markup too, so text stays text.</summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder _markup = new(literalLength + (16 * formattedCount));

    public static Html Empty => new(0, 0);

    /// <summary>Takes what is already markup, such as a plot's SVG.</summary>
    public static Html Trusted(string markup)
    {
        Html html = Empty;
        html.AppendLiteral(markup);
        return html;
    }

    public static Html Of(Html html) => html;

    /// <summary>A whole report: a single file that loads nothing and runs no script.</summary>
    public static string Page(string title, Html body)
    {
        using var style = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream("report.css")!);
        return Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <title>{title}</title>
            <style>
            {Trusted(style.ReadToEnd())}</style>
            </head>
            <body>
            {body}
            </body>
            </html>

            """).ToString().ReplaceLineEndings("\n");
    }

    /// <summary>One of the large numbers at the top of a page.</summary>
    public static Html Figure(string value, string label) => $"<div><b>{value}</b>{label}</div>\n";

    public static Html Warning(string text) => $"<p class=\"warning\"><b>Warning:</b> {text}</p>\n";

    /// <summary>A table whose columns after the first are set to the right.</summary>
    public static Html Table(string[] headings, IEnumerable<Html> rows) => $"""
        <div class="scroll"><table>
        <thead><tr>{headings.Select(heading => Of($"<th>{heading}</th>"))}</tr></thead>
        <tbody>
        {rows}</tbody>
        </table></div>
        """;

    /// <summary>A table cell with a bar, whose length is from 0 to 1.</summary>
    public static Html Bar(double share) => $"<td class=\"bar\"><i style=\"width:{(share > 0 ? 100 * Math.Min(share, 1) : 0):0.#}%\"></i></td>";

    public void AppendLiteral(string markup) => _markup.Append(markup);

    public void AppendFormatted(Html html) => _markup.Append(html._markup);

    public void AppendFormatted(IEnumerable<Html> pieces)
    {
        foreach (Html piece in pieces)
        {
            AppendFormatted(piece);
        }
    }

    public void AppendFormatted(long number) => _markup.Append(number);

    public void AppendFormatted(double number, string format) => _markup.Append(number.ToString(format, CultureInfo.InvariantCulture));

    public void AppendFormatted(string text) =>
        _markup.Append(System.Net.WebUtility.HtmlEncode(text.Any(IsUnprintable) ? string.Concat(text.Select(c => IsUnprintable(c) ? '\uFFFD' : c)) : text));

    public override string ToString() => _markup.ToString();

    private static bool IsUnprintable(char c) => char.IsControl(c) && c != '\n';
}
