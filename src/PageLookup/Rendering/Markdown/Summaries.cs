using System.Text.RegularExpressions;

namespace PageLookup.Rendering.Markdown;

/// <summary>Finds the first words of a text without parsing all of it.</summary>
internal static partial class Summaries
{
    /// <summary>The words of as many paragraphs as it takes to have more than some letters.</summary>
    public static string StartOf(string markdown, int letters, Func<string, string> textOf)
    {
        for (var length = 100 + (2L * letters); length < markdown.Length / 2; length *= 4)
        {
            if (BlankLine().Match(markdown, (int)length) is not { Success: true } end)
            {
                break;
            }

            var start = markdown[..end.Index];
            var text = textOf(start);
            if (text.Contains(']'))
            {
                text = textOf($"{start}\n\n{string.Join('\n', Reference().Matches(markdown, end.Index))}");
            }

            // What is cut off before its end, such as a comment, would show as text.
            var mayBeCut = text.Contains('<') || Unseen().IsMatch(start);
            if (!mayBeCut && Letters.Truncate(text, letters, "") != text)
            {
                return text;
            }
        }

        return textOf(markdown);
    }

    [GeneratedRegex(@"\n[ \t]*\r?\n")]
    private static partial Regex BlankLine();

    [GeneratedRegex(@"(?<=\n)\[[^\]\n]{1,200}\]:[^\n]*")]
    private static partial Regex Reference();

    [GeneratedRegex("<(script|style)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Unseen();
}
