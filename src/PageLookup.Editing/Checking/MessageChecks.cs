using System.Text.RegularExpressions;
using PageLookup.Rendering;

namespace PageLookup.Editing.Checking;

/// <summary>
/// Tries each value that has a plural or a choice in it, since a page may show only one of its forms today.
/// </summary>
internal sealed partial class MessageChecks(CheckQueries queries, Repairs repairs, Languages languages)
{
    // Between them, these take every plural form of whole numbers in every language.
    private static readonly long[] Counts = [0, 1, 2, 3, 4, 5, 6, 11, 21, 100, 1_000_000];

    public IEnumerable<Finding> Run()
    {
        foreach (var row in queries.Messages())
        {
            if (
                row.Value is string pattern
                && Choice().IsMatch(pattern)
                && Problem(pattern, languages[row.Lang]) is { } problem
            )
            {
                var name = repairs.Name(
                    "values",
                    ("lang", row.Lang),
                    ("internalId", row.InternalId),
                    ("param", row.Param)
                );
                yield return new Finding(
                    "message-broken",
                    name,
                    problem,
                    "Close each brace, and give each choice a form called other."
                );
            }
        }
    }

    private static string? Problem(string pattern, Language language)
    {
        var names = Name().Matches(pattern).Select(name => name.Groups[1].Value).Distinct().ToList();
        try
        {
            foreach (var count in Counts)
            {
                // The name of a date is known by its format.
                object ValueOf(string name) =>
                    Regex.IsMatch(pattern, $@"\{{\s*{name}\s*,\s*(date|time)") ? DateTime.UnixEpoch : count;

                Messages.Format(pattern, names.ToDictionary(name => name, object? (name) => ValueOf(name)), language);
            }

            return null;
        }
        catch (MessageException error)
        {
            return error.Message;
        }
    }

    [GeneratedRegex(@"\{\s*\w+\s*,\s*(plural|select)")]
    private static partial Regex Choice();

    [GeneratedRegex(@"\{\s*(\w+)\s*[,}]")]
    private static partial Regex Name();
}
