using System.Globalization;

namespace PageLookup.Common;

/// <summary>A date cell. It keeps the stored text, which is what HTML::Template prints.</summary>
internal sealed record StoredDate(DateTime Utc, string Text)
{
    private static readonly string[] Formats =
    [
        "yyyy-M-d",
        "yyyy-M-d H:mmK",
        "yyyy-M-d H:mm:ss.FFFFFFFK",
        "yyyy-M-d'T'H:mmK",
        "yyyy-M-d'T'H:mm:ss.FFFFFFFK",
        "yyyy/M/d",
    ];

    /// <summary>Reads a date that starts with its year. A time with no offset is UTC.</summary>
    public static StoredDate? Parse(string text)
    {
        // Every page has a lastmod, and the parser for this one form is many times quicker.
        if (DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day))
        {
            return new StoredDate(day.ToDateTime(default, DateTimeKind.Utc), text);
        }

        const DateTimeStyles Styles = DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces;
        return DateTimeOffset.TryParseExact(text, Formats, CultureInfo.InvariantCulture, Styles, out var date)
            ? new StoredDate(date.UtcDateTime, text)
            : null;
    }

    public override string ToString() => Text;
}
