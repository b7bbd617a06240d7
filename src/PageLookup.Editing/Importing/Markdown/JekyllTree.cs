namespace PageLookup.Editing.Importing.Markdown;

/// <summary>
/// Jekyll has no tree, so a page goes under the one whose URL starts its own, and the posts under one list.
/// </summary>
internal sealed class JekyllTree(List<SourcePage> pages, string defaultLang)
{
    private const string PostsKey = "blog/";

    public void Build(string homeTitle)
    {
        var withHome = pages.Where(page => page.Key == SourcePage.HomeKey).Select(page => page.Lang);
        foreach (var lang in pages.Select(page => page.Lang).Except(withHome).ToList())
        {
            pages.Add(SourcePage.Section(lang, SourcePage.HomeKey, PrefixOf(lang), homeTitle));
        }

        foreach (var posts in pages.Where(page => page.IsPost).GroupBy(page => page.Lang).ToList())
        {
            AddList(posts.Key, [.. posts]);
        }

        var keys = pages
            .Where(page => page.Key != SourcePage.HomeKey)
            .ToLookup(page => page.PageId.TrimEnd('/'), page => page.Key);
        foreach (var page in pages.Where(page => !page.IsPost))
        {
            var above = FilePaths.FoldersOf(page.PageId.TrimEnd('/')).Reverse();
            page.ParentKey = above.SelectMany(folder => keys[folder]).FirstOrDefault();
        }
    }

    // These are the folders that all the posts are in, up to their dates. One post alone shows no rule.
    private static string SharedFolder(List<SourcePage> posts)
    {
        var paths = posts.ConvertAll(post => post.PageId.TrimEnd('/').Split('/')[..^1]);
        bool IsShared(string name, int depth) =>
            Cell.Integer(name) is null && paths.TrueForAll(path => path.ElementAtOrDefault(depth) == name);

        return paths.Count < 2 ? "" : SourceFolder.AsFolder(string.Join('/', paths[0].TakeWhile(IsShared)));
    }

    private string PrefixOf(string lang) => lang == defaultLang ? "" : lang.ToLowerInvariant() + "/";

    private void AddList(string lang, List<SourcePage> posts)
    {
        var url = SharedFolder(posts) switch
        {
            "" => PrefixOf(lang) + PostsKey,
            var shared when shared.Equals(lang + "/", StringComparison.OrdinalIgnoreCase) => shared + PostsKey,
            var shared => shared,
        };
        var index = pages.FindIndex(page => page.PageId.TrimEnd('/') == url.TrimEnd('/'));
        if (index < 0)
        {
            index = pages.Count;
            pages.Add(
                SourcePage.Section(lang, PostsKey, url, MarkdownSource.TitleOf(Path.GetFileName(url.TrimEnd('/'))))
            );
        }

        pages[index] = pages[index] with { IsSection = true };
        posts.ForEach(post => post.ParentKey = pages[index].Key);
    }
}
