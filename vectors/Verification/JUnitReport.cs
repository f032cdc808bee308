using System.Text;
using System.Xml;
using System.Xml.Linq;
using LeoHybrid.Reference;

namespace LeoHybrid.Vectors;

/// <summary>The results of a run as JUnit XML, which CI servers read.</summary>
internal sealed class JUnitReport(string suite)
{
    private readonly List<XElement> _cases = [];
    private readonly List<XElement> _properties = [];

    /// <summary>States a fact about the whole run, such as what it proves.</summary>
    public void Property(string name, string value) =>
        _properties.Add(new XElement("property", new XAttribute("name", Legal(name)), new XAttribute("value", Legal(value))));

    public void Pass(string name) => Add(name, null);

    /// <summary>The check ran and found a difference.</summary>
    public void Fail(string name, string message, string? details = null) => Add(name, Result("failure", message, details));

    /// <summary>The check could not run to its end.</summary>
    public void Error(string name, string message, string? details = null) => Add(name, Result("error", message, details));

    public void Skip(string name, string reason) => Add(name, Result("skipped", reason, null));

    public void Save(string path)
    {
        XAttribute[] Totals() =>
        [
            new("name", Legal(suite)),
            new("tests", _cases.Count),
            new("failures", _cases.Elements("failure").Count()),
            new("errors", _cases.Elements("error").Count()),
        ];
        var root = new XElement(
            "testsuites",
            Totals(),
            new XElement(
                "testsuite",
                Totals(),
                new XAttribute("skipped", _cases.Elements("skipped").Count()),
                _properties.Count > 0 ? new XElement("properties", _properties) : null,
                _cases));
        AtomicFile.Write(path, stream =>
        {
            using var writer = XmlWriter.Create(stream, new XmlWriterSettings { Indent = true, NewLineChars = "\n", Encoding = new UTF8Encoding(false) });
            root.Save(writer);
        });
    }

    private static XElement Result(string kind, string message, string? details) => new(kind, new XAttribute("message", Legal(message)), Legal(details ?? message));

    // XML 1.0 cannot hold most control characters even when escaped, and users' file names can.
    private static string Legal(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune : Rune.ReplacementChar));

    private void Add(string name, XElement? result) =>
        _cases.Add(new XElement("testcase", new XAttribute("classname", Legal(suite)), new XAttribute("name", Legal(name)), result));
}
