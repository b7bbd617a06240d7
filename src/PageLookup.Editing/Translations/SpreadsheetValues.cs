using System.Globalization;
using System.Text.RegularExpressions;

namespace PageLookup.Editing.Translations;

/// <summary>
/// Recognises a text that a spreadsheet took for a number, a date or a truth value, and wrote its own way.
/// </summary>
internal static partial class SpreadsheetValues
{
    public static bool IsRewritten(string cell, string original) =>
        cell != original && (IsSameNumber(cell, original) || IsSameDate(cell, original) || IsSameTruth(cell, original));

    // A long number comes back rounded, as 1.23457E+11.
    private static bool IsSameNumber(string cell, string original) =>
        Number(cell) is { } written
        && Number(original) is { } exact
        && Math.Abs(written - exact) <= Math.Abs(exact) * (cell.Contains("E+") ? 1e-2 : 0);

    private static bool IsSameDate(string cell, string original) =>
        IsoDate().IsMatch(original) && NumericDate().IsMatch(cell) && Parts(cell).SequenceEqual(Parts(original));

    private static bool IsSameTruth(string cell, string original) =>
        cell is "TRUE" or "FALSE" && cell.Equals(original, StringComparison.OrdinalIgnoreCase);

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    // The order of day and month, and the digits of the year, are the spreadsheet's own.
    private static IEnumerable<int> Parts(string date) =>
        date.Split('-', '/', '.').Select(part => int.Parse(part, CultureInfo.InvariantCulture) % 100).Order();

    [GeneratedRegex(@"\A[0-9]{4}-[0-9]{2}-[0-9]{2}\z")]
    private static partial Regex IsoDate();

    [GeneratedRegex(@"\A[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}\z")]
    private static partial Regex NumericDate();
}
