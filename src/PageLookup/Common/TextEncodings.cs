using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace PageLookup.Common;

/// <summary>Every choice of an encoding: for files as people save them, old databases, URLs and responses.</summary>
internal static class TextEncodings
{
    public static readonly Encoding Windows1252 = Find("windows-1252")!;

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

    /// <summary>The encoding of the site's text that is not UTF-8, or null if the site is in UTF-8.</summary>
    public static Encoding? Legacy(Encoding charset) => charset is UTF8Encoding ? null : charset;

    /// <summary>
    /// A byte order mark decides. Otherwise it is UTF-8 if it can be, else the charset, else Windows-1252.
    /// </summary>
    public static string DecodeFile(byte[] bytes, Encoding? charset = null)
    {
        // UTF-16 without a mark shows in the zero byte beside its first, ASCII, letter.
        var encoding = bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8Or(Legacy(charset ?? Encoding.UTF8) ?? Windows1252, bytes),
        };
        using var reader = new StreamReader(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }

    /// <summary>Whether a file's bytes show that it was saved in an encoding that holds every letter.</summary>
    public static bool IsUnicodeFile(byte[] bytes) =>
        (Utf8.IsValid(bytes) && !Ascii.IsValid(bytes)) || bytes.Contains((byte)0);

    /// <summary>Text that a database holds as raw bytes, as Perl programs often wrote it.</summary>
    public static string DecodeCell(byte[] bytes, Encoding? legacy) =>
        Utf8Or(legacy ?? Encoding.UTF8, bytes).GetString(bytes);

    /// <summary>
    /// Old pages in Latin-1 link to /b%FCcher, which the server leaves encoded since it is not UTF-8. The result is
    /// null if the path has no such reading.
    /// </summary>
    public static string? DecodeLegacyPath(string path, string charset) =>
        path.Contains('%') && Legacy(Find(charset)!) is { } legacy
            ? System.Web.HttpUtility.UrlDecode(path.Replace("+", "%2B", StringComparison.Ordinal), legacy)
            : null;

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

    private static Encoding Utf8Or(Encoding other, byte[] bytes) => Utf8.IsValid(bytes) ? Encoding.UTF8 : other;
}
