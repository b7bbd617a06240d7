using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace PageLookup.Rendering;

/// <summary>Text to and from bytes, for files as people save them and for responses in old character sets.</summary>
internal static class Charsets
{
    private static readonly Encoding Windows1252 = Find("windows-1252")!;

    public static Encoding? Find(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>A byte order mark decides. Otherwise the text is UTF-8 if it can be, else in the site's charset, else Windows-1252.</summary>
    public static string Decode(byte[] bytes, Encoding? charset = null)
    {
        // UTF-16 without a mark shows in the zero byte beside its first, ASCII, letter.
        var guess = bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ when Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => charset is null or UTF8Encoding ? Windows1252 : charset,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), guess, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }

    /// <summary>A character that the charset lacks becomes a character reference instead of a question mark.</summary>
    public static byte[] EncodeHtml(string html, Encoding charset)
    {
        var bytes = charset.GetBytes(html);
        if (charset is UTF8Encoding || charset.GetString(bytes) == html)
        {
            return bytes;
        }

        var kept = new StringBuilder(html.Length);
        foreach (var rune in html.EnumerateRunes())
        {
            var letter = rune.ToString();
            var isEncodable = rune.IsAscii || charset.GetString(charset.GetBytes(letter)) == letter;
            kept.Append(isEncodable ? letter : string.Create(CultureInfo.InvariantCulture, $"&#{rune.Value};"));
        }

        return charset.GetBytes(kept.ToString());
    }
}
