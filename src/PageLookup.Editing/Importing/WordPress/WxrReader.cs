using System.Text;
using System.Xml;

namespace PageLookup.Editing.Importing.WordPress;

/// <summary>Reads WordPress's export one child of its channel at a time. It loads no DTD.</summary>
internal static class WxrReader
{
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        CheckCharacters = false,
    };

    /// <exception cref="EditingException">The file is missing, malformed or no export.</exception>
    public static IEnumerable<WxrItem> Read(string path)
    {
        if (!File.Exists(path))
        {
            throw new EditingException($"There is no file at {path}.");
        }

        var encoding = DeclaredEncoding(path);
        using var text = Explained(path, () => new ForgivingReader(path, encoding));
        using var reader = Explained(path, () => XmlReader.Create(text, Settings));
        while (Explained(path, () => Next(reader)) is { } item)
        {
            yield return item;
        }
    }

    // XmlReader would choose the encoding itself, but the text has to be mended on its way there.
    private static Encoding DeclaredEncoding(string path)
    {
        using var text = new ForgivingReader(path, Encoding.Latin1);
        using var reader = XmlReader.Create(text, Settings);
        var name = Explained(path, () => reader.Read() ? reader.GetAttribute("encoding") : null) ?? "utf-8";
        var declared = TextEncodings.Find(name) ?? throw Unreadable(path, $"Its encoding '{name}' is not known.");

        // As in browsers, Latin-1 stands for the Windows code page that fills its gaps.
        var strict = (Encoding)
            (declared.CodePage == Encoding.Latin1.CodePage ? TextEncodings.Windows1252 : declared).Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        return strict;
    }

    private static T Explained<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (XmlException error)
        {
            throw Unreadable(path, error.Message);
        }
        catch (DecoderFallbackException error)
        {
            var bytes = Convert.ToHexString(error.BytesUnknown ?? []);
            throw Unreadable(
                path,
                $"The byte {bytes} is not in the encoding that its first line declares. "
                    + "Name the true one there, such as windows-1252."
            );
        }
    }

    private static EditingException Unreadable(string path, string cause) =>
        new($"{path} cannot be read as an export of WordPress, so nothing was imported: {cause}");

    private static WxrItem? Next(XmlReader reader)
    {
        while (reader.Read())
        {
            if (reader is { NodeType: XmlNodeType.Element, Depth: 0, LocalName: not "rss" })
            {
                throw new XmlException($"It starts with <{reader.Name}> and not with <rss>.");
            }

            if (reader is { NodeType: XmlNodeType.Element, Depth: 2 })
            {
                return Item(reader);
            }
        }

        return null;
    }

    // Exports differ in the addresses of their namespaces, but not in their prefixes.
    private static WxrItem Item(XmlReader reader)
    {
        var item = new WxrItem(reader.Name, ((IXmlLineInfo)reader).LineNumber);
        var name = "";
        using var inner = reader.ReadSubtree();
        while (inner.Read())
        {
            if (inner.NodeType == XmlNodeType.Element)
            {
                name = inner.Depth switch
                {
                    0 => "",
                    1 => inner.Name,
                    _ => inner.Name is "wp:meta_key" or "wp:meta_value" ? inner.Name : "-",
                };
                item.Cells.Add(new WxrCell(name, inner.GetAttribute("domain"), inner.GetAttribute("nicename"), new()));
            }
            else if (inner.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && name != "-")
            {
                item.Cells[^1].Builder.Append(inner.Value);
            }
        }

        return item;
    }

    /// <summary>
    /// WordPress writes control characters as they are, and plug-ins put blank lines before the declaration.
    /// </summary>
    private sealed class ForgivingReader : StreamReader
    {
        public ForgivingReader(string path, Encoding encoding)
            : base(path, encoding)
        {
            while (Peek() is >= 0 and var next && char.IsWhiteSpace((char)next))
            {
                Read();
            }
        }

        public override int Read(Span<char> buffer)
        {
            var letters = new char[buffer.Length];
            var count = Read(letters, 0, letters.Length);
            letters.AsSpan(0, count).CopyTo(buffer);
            return count;
        }

        public override int Read(char[] buffer, int index, int count)
        {
            var read = base.Read(buffer, index, count);
            foreach (ref var letter in buffer.AsSpan(index, read))
            {
                letter = letter is < ' ' and not ('\t' or '\n' or '\r') ? ' ' : letter;
            }

            return read;
        }
    }
}

internal sealed record WxrCell(string Name, string? Domain, string? Slug, StringBuilder Builder)
{
    public string Text => Builder.ToString().Replace("\0", "", StringComparison.Ordinal).Trim();
}

/// <summary>A child of the channel, such as an item or the title, with the texts within it in order.</summary>
internal sealed record WxrItem(string Name, int Line)
{
    public List<WxrCell> Cells { get; } = [];

    /// <summary>The text of a child, or with the empty name its own.</summary>
    public string this[string name] => Cells.Find(cell => cell.Name == name)?.Text ?? "";

    public IEnumerable<WxrCell> Terms(params string[] domains) => Cells.Where(cell => domains.Contains(cell.Domain));

    public IEnumerable<KeyValuePair<string, string>> Meta =>
        Cells
            .Zip(Cells.Skip(1))
            .Where(pair => pair is { First.Name: "wp:meta_key", Second.Name: "wp:meta_value" })
            .Select(pair => KeyValuePair.Create(pair.First.Text, pair.Second.Text));
}
