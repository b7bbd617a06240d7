using AngleSharp.Dom;

namespace PageLookup.Rendering.Markdown;

/// <summary>Keeps the frames of the origins that the site has named, and makes the others links.</summary>
internal static class Frames
{
    private static readonly string[] KeptAttributes =
    [
        "src",
        "title",
        "width",
        "height",
        "class",
        "id",
        "allow",
        "allowfullscreen",
        "loading",
        "referrerpolicy",
    ];

    public static void Apply(IElement frame, IReadOnlyList<string> origins, HashSet<string> removed)
    {
        var source = frame.GetAttribute("src")?.Trim() ?? "";
        var url = source.StartsWith("//", StringComparison.Ordinal) ? "https:" + source : source;
        if (origins.Any(origin => IsAt(url, origin.TrimEnd('/'))))
        {
            foreach (var name in frame.Attributes.Select(attribute => attribute.Name).Except(KeptAttributes).ToList())
            {
                frame.RemoveAttribute(name);
            }

            frame.SetAttribute("src", url);
            frame.SetAttribute("title", frame.GetAttribute("title") ?? url);
            frame.TextContent = "";
            return;
        }

        if (url.Length == 0 || !HtmlLinks.IsSafe(url))
        {
            removed.Add("<iframe>");
            frame.Remove();
            return;
        }

        removed.Add($"the frame of {url}");
        var link = frame.Owner!.CreateElement("a");
        link.SetAttribute("href", url);
        link.TextContent = frame.GetAttribute("title") is { Length: > 0 } title ? title : url;
        frame.Replace(link);
    }

    // The text is compared, since browsers and .NET do not parse every URL alike.
    private static bool IsAt(string url, string origin) =>
        url.StartsWith(origin, StringComparison.OrdinalIgnoreCase)
        && url.AsSpan(origin.Length) is [] or ['/' or '?' or '#', ..];
}
