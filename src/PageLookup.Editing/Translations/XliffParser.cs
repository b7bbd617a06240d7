using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace PageLookup.Editing.Translations;

/// <summary>Reads the units of an XLIFF file of version 1.2 or 2.0. It loads no DTD and expands no entity.</summary>
internal static class XliffParser
{
    private const int MaxDepth = 100;

    // Many placeholders can name one text, and so make a small file a huge target.
    private const int MaxPlaceholder = 1000;

    private static readonly XmlReaderSettings Settings = new() { DtdProcessing = DtdProcessing.Ignore };
    private static readonly string[] KeyAttributes = ["id", "resname", "name"];

    // A file may declare an encoding such as windows-1252.
    static XliffParser() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool IsXliff(string path) => Path.GetExtension(path).ToLowerInvariant() is ".xlf" or ".xliff";

    /// <exception cref="XmlException">It is not well-formed, or is no XLIFF.</exception>
    public static List<SheetRow> Parse(byte[] bytes)
    {
        using (var scan = XmlReader.Create(new MemoryStream(bytes), Settings))
        {
            while (scan.Read())
            {
                if (scan.Depth > MaxDepth)
                {
                    throw new XmlException($"Its elements are nested more than {MaxDepth} deep.");
                }
            }
        }

        using var reader = XmlReader.Create(new MemoryStream(bytes), Settings);
        var root = XElement.Load(reader, LoadOptions.PreserveWhitespace | LoadOptions.SetLineInfo);
        if (root.Name.LocalName != "xliff")
        {
            throw new XmlException($"It starts with <{root.Name.LocalName}> and not with <xliff>.");
        }

        var own = root.Name.Namespace;
        return
        [
            .. root.Descendants()
                .Where(unit => unit.Name == own + "trans-unit" || unit.Name == own + "unit")
                .Select(RowOf),
        ];
    }

    private static SheetRow RowOf(XElement unit)
    {
        var names = KeyAttributes.Select(name => (string?)unit.Attribute(name)).OfType<string>().ToList();
        var key = names.Find(name => name.Contains('#')) ?? names.FirstOrDefault() ?? "";
        var lang = unit.Ancestors()
            .Select(above => (string?)(above.Attribute("target-language") ?? above.Attribute("trgLang")));
        var row = new SheetRow(((IXmlLineInfo)unit).LineNumber, key, lang.OfType<string>().FirstOrDefault() ?? "", "");
        try
        {
            return row with { Target = TargetOf(unit) };
        }
        catch (FormatException error)
        {
            return row with { Fault = error.Message };
        }
    }

    private static string TargetOf(XElement unit)
    {
        // Version 2.0 divides a unit into segments, with what is ignorable between them.
        var own = unit.Name.Namespace;
        var data = unit.Elements(own + "originalData")
            .Elements()
            .ToLookup(one => (string?)one.Attribute("id"), one => TextOf(one, null));
        var parts =
            unit.Name.LocalName == "unit"
                ? [.. unit.Elements().Where(part => part.Element(own + "source") is not null)]
                : new[] { unit };
        var targets = Array.ConvertAll(parts, part => (Part: part, Text: Translated(part, data)));
        var segments = targets.Where(target => target.Part.Name.LocalName != "ignorable").ToList();
        if (segments.TrueForAll(segment => string.IsNullOrWhiteSpace(segment.Text)))
        {
            return "";
        }

        var hasBlankSegment = segments.Exists(segment =>
            string.IsNullOrWhiteSpace(segment.Text)
            && !string.IsNullOrWhiteSpace(segment.Part.Element(own + "source")?.Value)
        );
        if (hasBlankSegment || LacksMarkedSegment(unit))
        {
            throw new FormatException("Only some segments of the unit have a target. Translate them all, or none.");
        }

        var ordered = targets
            .Index()
            .OrderBy(one =>
                Cell.Integer(one.Item.Part.Element(own + "target")?.Attribute("order")?.Value) ?? one.Index + 1
            );
        return string.Concat(
            ordered.Select(one => one.Item.Text ?? TextOf(one.Item.Part.Element(own + "source")!, data))
        );
    }

    // Version 1.2 marks the segments within the one target, and may list those of the source beside it.
    private static bool LacksMarkedSegment(XElement unit)
    {
        var own = unit.Name.Namespace;
        List<XElement> Segments(string part) =>
            [
                .. unit.Elements(own + part)
                    .Descendants(own + "mrk")
                    .Where(mark => (string?)mark.Attribute("mtype") == "seg"),
            ];
        static bool IsBlank(XElement segment) => !segment.HasElements && string.IsNullOrWhiteSpace(segment.Value);
        static string? IdOf(XElement segment) => (string?)segment.Attribute("mid");

        var targets = Segments("target");
        var sources = Segments("seg-source");
        var wanted = sources.Count > 0 ? sources.Where(segment => !IsBlank(segment)) : targets;
        var translated = targets.Where(segment => !IsBlank(segment));
        return targets.Count > 0 && wanted.Select(IdOf).Except(translated.Select(IdOf)).Any();
    }

    // Tools copy the source into a target that nobody has worked on, and say so in its state.
    private static string? Translated(XElement part, ILookup<string?, string>? data)
    {
        if (part.Element(part.Name.Namespace + "target") is not { } target)
        {
            return null;
        }

        var byDefault = part.Name.LocalName == "segment" ? "initial" : null;
        var state = (string?)(target.Attribute("state") ?? part.Attribute("state")) ?? byDefault;
        var isUntouched = state is "new" or "needs-translation" or "needs-l10n" or "needs-adaptation" or "initial";
        return isUntouched && target.Value == part.Element(part.Name.Namespace + "source")?.Value
            ? null
            : TextOf(target, data);
    }

    private static string TextOf(XElement element, ILookup<string?, string>? data) =>
        string.Concat(
            element
                .Nodes()
                .Select(node =>
                    node switch
                    {
                        XText text => text.Value,
                        XElement code => CodeOf(code, data),
                        _ => "",
                    }
                )
        );

    // A tool may have wrapped parts of the text, or put placeholders for them.
    private static string CodeOf(XElement code, ILookup<string?, string>? data)
    {
        string? Data(string reference) =>
            code.Attribute(reference) is { } id && data?[id.Value].FirstOrDefault() is { } text
                ? (
                    text.Length <= MaxPlaceholder
                        ? text
                        : throw new FormatException($"A placeholder stands for more than {MaxPlaceholder} characters.")
                )
                : null;

        var equivalent = (string?)(code.Attribute("equiv-text") ?? code.Attribute("equiv"));
        FormatException Unknown() =>
            new($"The target has a placeholder <{code.Name.LocalName}> that stands for no known text.");

        return code.Name.LocalName switch
        {
            "mrk" or "sm" or "em" => TextOf(code, data),
            "cp" => Letter((string?)code.Attribute("hex") ?? ""),
            "pc" => (Data("dataRefStart") ?? throw Unknown()) + TextOf(code, data) + Data("dataRefEnd"),
            "g" => throw Unknown(),
            _ when code.Nodes().Any() => TextOf(code, data),
            _ when equivalent?.StartsWith(XliffWriter.LetterMark, StringComparison.Ordinal) == true => Letter(
                equivalent[2..]
            ),
            _ => Data("dataRef") ?? equivalent ?? throw Unknown(),
        };
    }

    private static string Letter(string hex) =>
        int.TryParse(hex, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var number) && Rune.IsValid(number)
            ? char.ConvertFromUtf32(number)
            : throw new FormatException($"The target has the code '{hex}', which is no letter.");
}
