using System.Text.RegularExpressions;

namespace LeoHybrid.Tests.Cli;

/// <summary>README.md and the pages of docs/.</summary>
public partial class ManualTests
{
    private static readonly string Readme = Repository.PathOf("README.md");
    private static readonly string[] Pages = Directory.GetFiles(Repository.PathOf("docs"), "*.md");

    [Fact]
    public void EveryLinkReachesItsFileAndHeading()
    {
        string[] broken =
        [
            .. from page in Pages.Append(Readme)
               from link in LinksOf(page)
               where !Resolves(page, link)
               select $"{Path.GetFileName(page)}: {link}",
        ];

        Assert.True(broken.Length == 0, string.Join('\n', broken));
    }

    [Fact]
    public void TheReadmeLinksToEveryPage()
    {
        string[] linked = [.. LinksOf(Readme).Select(link => link.Split('#')[0])];

        Assert.All(Pages, page => Assert.Contains($"docs/{Path.GetFileName(page)}", linked));
    }

    private static IEnumerable<string> LinksOf(string page) =>
        Link().Matches(ProseOf(page)).Select(link => link.Groups["target"].Value);

    private static bool Resolves(string page, string link)
    {
        string[] parts = link.Split('#', 2);
        string folder = Path.GetDirectoryName(page)!;
        string target = parts[0].Length == 0 ? page : Path.Combine(folder, parts[0]);
        if (parts.Length == 1)
        {
            return Path.Exists(target);
        }

        return File.Exists(target) && AnchorsOf(target).Contains(parts[1]);
    }

    private static IEnumerable<string> AnchorsOf(string page) =>
        Heading().Matches(ProseOf(page)).Select(heading => Anchor(heading.Groups["title"].Value));

    // As GitHub names a heading.
    private static string Anchor(string title)
    {
        string words = Punctuation().Replace(title, "");
        return words.ToLowerInvariant().Replace(' ', '-');
    }

    // A comment in a block of code would pass for a heading.
    private static string ProseOf(string page) => CodeBlock().Replace(File.ReadAllText(page), "");

    [GeneratedRegex(@"\]\((?!https?:)(?<target>[^)\s]+)\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"^#+ (?<title>.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w\- ]")]
    private static partial Regex Punctuation();

    [GeneratedRegex("```.*?```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
