using System.Xml;
using System.Xml.Linq;

namespace PageLookup.Editing.Exporting;

/// <summary>Tells which of an editor's files are harmless on a host that does not put them in a sandbox.</summary>
internal static class Scripts
{
    private const string Xhtml = "http://www.w3.org/1999/xhtml";

    public static bool MayBeIn(string contentType, Stream content)
    {
        var type = contentType.Split(';')[0];
        if (type is "text/html" or "message/rfc822")
        {
            return true;
        }

        if (!type.EndsWith("xml", StringComparison.Ordinal))
        {
            return false;
        }

        try
        {
            // The file's own entities are expanded as a browser would, since one may hide an element.
            using var reader = XmlReader.Create(
                content,
                new XmlReaderSettings
                {
                    DtdProcessing = DtdProcessing.Parse,
                    XmlResolver = null,
                    MaxCharactersFromEntities = 100_000,
                }
            );
            return XDocument.Load(reader).DescendantNodes().Any(IsActive);
        }
        catch (XmlException)
        {
            return true;
        }
    }

    private static bool IsActive(XNode node) =>
        node switch
        {
            XProcessingInstruction instruction => instruction.Target == "xml-stylesheet",
            XElement element => element.Name.LocalName == "script"
                || element.Name.NamespaceName == Xhtml
                || element.Attributes().Any(IsActive),
            _ => false,
        };

    // A browser passes over spaces and control characters in a scheme.
    private static bool IsActive(XAttribute attribute)
    {
        var value = string.Concat(attribute.Value.Where(letter => letter > ' '));
        return attribute.Name.LocalName.StartsWith("on", StringComparison.OrdinalIgnoreCase)
            || value.Contains("script:", StringComparison.OrdinalIgnoreCase);
    }
}
