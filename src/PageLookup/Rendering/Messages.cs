using System.Globalization;
using Jeffijoe.MessageFormat;

namespace PageLookup.Rendering;

/// <summary>A message is not in ICU's format, or lacks a value.</summary>
internal sealed class MessageException(string message) : Exception(message);

/// <summary>Fills in ICU MessageFormat patterns, with the plural rules of a language.</summary>
internal static class Messages
{
    // Its cache has no bound, and editors can write any number of patterns.
    private static readonly MessageFormatter Formatter = new(useCache: false);

    /// <exception cref="MessageException">The pattern is malformed, or names a value that is not given.</exception>
    public static string Format(string pattern, Dictionary<string, object?> values, Language language)
    {
        try
        {
            var culture = language.Culture.Name.Length > 0 ? language.Culture : CultureInfo.GetCultureInfo("en");
            return Formatter.FormatMessage(pattern, (IReadOnlyDictionary<string, object?>)values, culture);
        }
        catch (Exception error)
            when (error is MessageFormatterException or ArgumentException or FormatException or InvalidCastException)
        {
            throw new MessageException(
                $"The message '{Letters.Truncate(pattern, 60, "…")}' is broken: {error.Message}"
            );
        }
    }
}
