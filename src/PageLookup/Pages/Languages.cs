using PageLookup.Data;

namespace PageLookup.Pages;

/// <summary>The site's languages, ordered by tag.</summary>
internal sealed class Languages
{
    private readonly Dictionary<string, Language> byTag = new(StringComparer.OrdinalIgnoreCase);

    public Languages(IEnumerable<Row> rows)
    {
        var ordered = rows.Select(row => new Language(row.Text("lang"), row))
            .OrderBy(language => language.Tag, StringComparer.Ordinal);
        All = [.. ordered.Where(language => byTag.TryAdd(language.Tag, language))];
        foreach (var language in All)
        {
            List<string> chain = [];
            for (
                var next = language;
                next is not null && !chain.Contains(next.Tag);
                next = Find(next.Row!.Text("fallbackLang").Trim())
            )
            {
                chain.Add(next.Tag);
            }

            language.Chain = chain;
        }

        // es-419 may stand in for es, but not beside it.
        foreach (
            var rivals in All.Where(language => language.Parts?.Hreflang is not null)
                .GroupBy(language => language.Parts!.Hreflang)
        )
        {
            (rivals.FirstOrDefault(language => language.Parts!.ToString() == rivals.Key) ?? rivals.First()).Hreflang =
                rivals.Key;
        }
    }

    public IReadOnlyList<Language> All { get; }

    /// <summary>The language with this tag, whether or not the table has it.</summary>
    public Language this[string tag] => Find(tag) ?? new Language(tag);

    public Language? Find(string tag) => tag.Length > 0 ? byTag.GetValueOrDefault(tag) : null;
}
