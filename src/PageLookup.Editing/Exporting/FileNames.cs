using PageLookup.Rendering;

namespace PageLookup.Editing.Exporting;

/// <summary>The file that a static host serves at a page's path.</summary>
internal static class FileNames
{
    public static string Of(string pageId, OutputFormat format)
    {
        var index = "index." + format.Extension;
        if (pageId.Length == 0 || pageId.EndsWith('/'))
        {
            return pageId + index;
        }

        var isHtmlFile =
            pageId.EndsWith(".html", StringComparison.OrdinalIgnoreCase)
            || pageId.EndsWith(".htm", StringComparison.OrdinalIgnoreCase);
        return isHtmlFile || !format.IsHtml ? pageId : $"{pageId}/{index}";
    }
}
