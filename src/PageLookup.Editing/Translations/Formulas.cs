using System.Text.RegularExpressions;

namespace PageLookup.Editing.Translations;

/// <summary>
/// What a spreadsheet would run as a formula gets an apostrophe. So does a text that only looks as if it had one, which
/// keeps the way back certain.
/// </summary>
internal static partial class Formulas
{
    public static string Disarm(string text) => Start().IsMatch(text) ? "'" + text : text;

    public static string Restore(string cell) => cell is ['\'', .. var rest] && Start().IsMatch(rest) ? rest : cell;

    [GeneratedRegex(@"\A'*(\s*[=+\-@]|[\t\r])")]
    private static partial Regex Start();
}
