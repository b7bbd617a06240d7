namespace PageLookup.Publishing;

/// <summary>The page for an error that the site has no page of its own for.</summary>
internal static class PlainPage
{
    public const string ContentType = "text/html; charset=utf-8";

    public static string Text(string title, IEnumerable<string> paragraphs) =>
        $"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Html.Escape(title)}</title>
            <h1>{Html.Escape(title)}</h1>
            {string.Concat(paragraphs.Select(text => $"<p>{Html.Escape(text)}</p>\n"))}</html>

            """;
}
