using System.Globalization;

namespace PageLookup.Rendering;

/// <summary>Dates and numbers as a language writes them. What is neither comes back as it is.</summary>
internal static class LocalFormat
{
    /// <param name="value">A date, or text that holds one.</param>
    /// <param name="format"><c>long</c>, <c>short</c>, <c>full</c> or a .NET format.</param>
    /// <param name="culture">The language's culture.</param>
    public static string Date(object? value, string format, CultureInfo culture)
    {
        // Some calendars cover only a few centuries.
        var calendar = culture.DateTimeFormat.Calendar;
        if (
            Cell.Date(value) is not { } date
            || date < calendar.MinSupportedDateTime
            || date > calendar.MaxSupportedDateTime
        )
        {
            return Cell.Text(value);
        }

        return date.ToString(
            format switch
            {
                "" or "long" => WithoutWeekday(culture),
                "short" => "d",
                "full" => "D",
                _ => format,
            },
            culture
        );
    }

    public static string Number(object? value, long? decimals, CultureInfo culture) =>
        decimal.TryParse(Cell.Text(value), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number.ToString(
                string.Create(CultureInfo.InvariantCulture, $"N{Math.Clamp(decimals ?? number.Scale, 0, 28)}"),
                culture
            )
            : Cell.Text(value);

    private static string WithoutWeekday(CultureInfo culture) =>
        Array.Find(culture.DateTimeFormat.GetAllDateTimePatterns('D'), pattern =>
            !pattern.Contains("ddd", StringComparison.Ordinal)
        ) ?? "D";
}
