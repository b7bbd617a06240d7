namespace PageLookup.Pages;

/// <summary>The site's languages, ordered by tag.</summary>
internal sealed class Languages
{
    private readonly Dictionary<string, Language> byTag = new(StringComparer.OrdinalIgnoreCase);

    public Languages(IEnumerable<LanguageRow> rows)
    {
        var ordered = rows.Select(row => new Language(row.Lang, row))
            .OrderBy(language => language.Tag, StringComparer.Ordinal);
        All = [.. ordered.Where(language => byTag.TryAdd(language.Tag, language))];
        foreach (var language in All)
        {
            List<string> chain = [];
            for (var next = language; next is not null && !chain.Contains(next.Tag); next = Find(next.FallbackTag))
            {
                chain.Add(next.Tag);
            }

            language.Chain = chain;
        }

        // es-419 may stand in for es, but not beside it.
        var coded = All.Where(language => language.Parts?.Hreflang is not null);
        foreach (var rivals in coded.GroupBy(language => language.Parts!.Hreflang))
        {
            var exact = rivals.FirstOrDefault(language => language.Parts!.ToString() == rivals.Key);
            var winner = exact ?? rivals.First();
            winner.Hreflang = rivals.Key;
        }
    }

    public IReadOnlyList<Language> All { get; }

    /// <summary>The language with this tag, whether or not the table has it.</summary>
    public Language this[string tag] => Find(tag) ?? new Language(tag);

    public static async Task<Languages> LoadAsync(Snapshot snapshot)
    {
        var languages = new Languages(await snapshot.Pages.LanguagesAsync());

        // Ids often start with zh-cn/ where the tag is zh-CN.
        foreach (var language in languages.All.Where(language => language.Tag.Any(char.IsUpper)))
        {
            static string StartOf(PageKey key) => PageIds.FirstSegment(PageIds.Clean(key.StoredId));
            var example = await snapshot.Pages.ExampleAsync(language.Tag, key =>
                languages.Find(StartOf(key)) == language
            );
            language.Prefix = example is null ? language.Tag : StartOf(example);
        }

        return languages;
    }

    public Language? Find(string tag) => tag.Length > 0 ? byTag.GetValueOrDefault(tag) : null;
}
