using System.Text;
using System.Xml;

namespace PageLookup.Editing.Translations;

/// <summary>Writes the translator's file as XLIFF 1.2.</summary>
internal static class XliffWriter
{
    /// <summary>Starts the text that stands for a letter which XML cannot hold, as in U+000C.</summary>
    public const string LetterMark = "U+";

    private const string Namespace = "urn:oasis:names:tc:xliff:document:1.2";

    /// <returns>How many texts it has.</returns>
    public static int Write(string path, string sourceLang, string targetLang, IEnumerable<Translation> translations)
    {
        var settings = new XmlWriterSettings
        {
            Encoding = new UTF8Encoding(),
            Indent = true,
            NewLineHandling = NewLineHandling.Entitize,
            CloseOutput = true,
        };
        using var xml = XmlWriter.Create(File.Create(path), settings);
        xml.WriteStartElement("xliff", Namespace);
        xml.WriteAttributeString("version", "1.2");
        xml.WriteStartElement("file");
        xml.WriteAttributeString("original", "pagelookup");
        xml.WriteAttributeString("datatype", "plaintext");
        xml.WriteAttributeString("source-language", sourceLang);
        xml.WriteAttributeString("target-language", targetLang);
        xml.WriteStartElement("body");
        var count = 0;
        foreach (var text in translations)
        {
            WriteUnit(xml, text);
            count++;
        }

        xml.WriteEndDocument();
        return count;
    }

    // Some tools number the units anew, and keep only their names.
    private static void WriteUnit(XmlWriter xml, Translation text)
    {
        xml.WriteStartElement("trans-unit");
        xml.WriteAttributeString("id", text.StampedKey);
        xml.WriteAttributeString("resname", text.StampedKey);
        xml.WriteAttributeString("xml", "space", null, "preserve");
        xml.WriteStartElement("source");
        WriteText(xml, text.Source);
        if (text.State != TextState.Missing)
        {
            xml.WriteStartElement("target");
            xml.WriteAttributeString(
                "state",
                text.State == TextState.Current ? "translated" : "needs-review-translation"
            );
            WriteText(xml, text.Target);
        }

        xml.WriteStartElement("note");
        WriteText(
            xml,
            Wording.OneLine(
                text.Key.IsUrl
                    ? "The page's URL, which no other page may have."
                    : $"{text.Page ?? "Every page"}: {text.Key.Name}"
            )
        );
        xml.WriteEndElement();
    }

    private static void WriteText(XmlWriter xml, string text)
    {
        var (start, marks) = (0, 0);
        for (var i = 0; i < text.Length; i++)
        {
            if (!XmlConvert.IsXmlChar(text[i]) && !char.IsSurrogate(text[i]))
            {
                xml.WriteString(text[start..i]);
                xml.WriteStartElement("x");
                xml.WriteAttributeString("id", Cell.Text(++marks));
                xml.WriteAttributeString("equiv-text", $"{LetterMark}{(int)text[i]:X4}");
                xml.WriteEndElement();
                start = i + 1;
            }
        }

        xml.WriteString(text[start..]);
        xml.WriteEndElement();
    }
}
