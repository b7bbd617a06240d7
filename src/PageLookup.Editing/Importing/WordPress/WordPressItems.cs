namespace PageLookup.Editing.Importing.WordPress;

/// <summary>What a post or a page brings beside its row.</summary>
internal static class WordPressItems
{
    /// <summary>Its links by number, its earlier slugs, and the later pages of its text.</summary>
    /// <param name="item">The item.</param>
    /// <param name="link">The path of its permalink.</param>
    public static IEnumerable<string> AliasesOf(WxrItem item, string? link)
    {
        var id = item["wp:post_id"];
        string[] queries = item["wp:post_type"] == "page" ? ["?p=", "?page_id="] : ["?p="];
        var aliases = queries.Where(_ => id.Length > 0).Select(query => query + id).Append(link).OfType<string>();
        if (link is not { Length: > 0 } || link.Contains('?'))
        {
            return aliases;
        }

        var slug = Uri.UnescapeDataString(item["wp:post_name"]);
        var place = slug.Length == 0 ? -1 : link.LastIndexOf(slug, StringComparison.Ordinal);
        var earlier = item
            .Meta.Where(meta => meta.Key == "_wp_old_slug" && meta.Value.Length > 0 && place >= 0)
            .Select(meta => link[..place] + Uri.UnescapeDataString(meta.Value) + link[(place + slug.Length)..]);
        var later = Enumerable.Range(2, item["content:encoded"].AsSpan().Count("<!--nextpage-->"));
        return aliases.Concat(earlier).Concat(later.Select(number => $"{link.TrimEnd('/')}/{number}/")).Distinct();
    }

    /// <summary>Its public custom fields, its author's name, and a post's id in the feed.</summary>
    /// <param name="item">The item.</param>
    /// <param name="authors">The name of each author, by login.</param>
    public static List<KeyValuePair<string, string>> ValuesOf(WxrItem item, Dictionary<string, string> authors)
    {
        var values = item.Meta.Where(meta => !meta.Key.StartsWith('_') && meta.Key != "footnotes").ToList();
        values.Add(new("author", authors.GetValueOrDefault(item["dc:creator"], "")));
        values.Add(new("author", item["dc:creator"]));
        if (item["wp:post_type"] == "post")
        {
            values.Add(new(ServicePages.FeedId, item["guid"]));
            values.Add(new(ServicePages.FeedId, item["link"]));
        }

        return [.. values.Where(value => value.Value.Length > 0).DistinctBy(value => value.Key)];
    }
}
