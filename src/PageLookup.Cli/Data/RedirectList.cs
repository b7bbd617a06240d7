using PageLookup.Data;

namespace PageLookup.Cli.Data;

internal static class RedirectList
{
    /// <summary>Every row of the redirects table, one at a time.</summary>
    public static IEnumerable<RedirectRow> Read(Editor editor) =>
        editor.Schema.Redirects is { Exists: true } table
            ? editor.Stream(RedirectRow.Select(table)).Select(RedirectRow.Of)
            : [];
}
