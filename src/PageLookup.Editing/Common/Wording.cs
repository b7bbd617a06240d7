namespace PageLookup.Editing.Common;

/// <summary>Puts rows' texts and counts into messages.</summary>
internal static class Wording
{
    /// <summary>A row's text must not move the cursor or break a table.</summary>
    public static string OneLine(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    public static string Shorten(string text, int length = 40)
    {
        if (text.Length <= length)
        {
            return text;
        }

        var kept = char.IsHighSurrogate(text[length - 2]) ? length - 2 : length - 1;
        return text[..kept] + "…";
    }

    public static string Count(long number, string noun) =>
        FormattableString.Invariant($"{number:N0} {noun}{(number == 1 ? "" : "s")}");
}
