using System.Globalization;

namespace PageLookup.Common;

/// <summary>Reads a cell as text or as a number, alike under every locale.</summary>
internal static class Cell
{
    /// <summary>NULL is empty, and numbers take their shortest form.</summary>
    public static string Text(object? value) =>
        value switch
        {
            null => "",
            string text => text,
            decimal number => number.ToString("0.############################", CultureInfo.InvariantCulture),
            DateTime date => date.ToString(
                date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
                CultureInfo.InvariantCulture
            ),
            DateTimeOffset date => Text(date.UtcDateTime),
            DateOnly date => Text(date.ToDateTime(default)),
            IFormattable formattable => formattable.ToString(null, CultureInfo.InvariantCulture),
            _ => value.ToString() ?? "",
        };

    /// <summary>The cell as an application sees it: a date is a <see cref="DateTime"/>.</summary>
    public static object? Public(object? value) => value is StoredDate date ? date.Utc : value;

    /// <summary>The cell as this type, or null if it cannot be read as one. Text is never null.</summary>
    public static object? As(Type type, object? value) =>
        Type.GetTypeCode(type) switch
        {
            TypeCode.String => Text(value),
            TypeCode.Int64 => Integer(value),
            TypeCode.Double => Real(value),
            TypeCode.DateTime => Date(value),
            TypeCode.Boolean => Integer(value) == 1,
            _ => value,
        };

    public static long? Integer(object? value) =>
        value as long?
        ?? (
            long.TryParse(Text(value), NumberStyles.Integer, CultureInfo.InvariantCulture, out var number)
                ? number
                : null
        );

    public static double? Real(object? value) =>
        value switch
        {
            null => null,
            double number => double.IsFinite(number) ? number : null,
            _ => double.TryParse(Text(value), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                ? Real(number)
                : null,
        };

    public static DateTime? Date(object? value) =>
        value switch
        {
            StoredDate date => date.Utc,
            DateTime date => date,
            DateTimeOffset date => date.UtcDateTime,
            DateOnly date => date.ToDateTime(default),
            string text => StoredDate.Parse(text)?.Utc,
            _ => null,
        };

    public static DateTimeOffset? Instant(object? milliseconds) =>
        Real(milliseconds) is { } value and > 0 and < 253_402_300_799_000
            ? DateTimeOffset.FromUnixTimeMilliseconds((long)Math.Ceiling(value))
            : null;
}
