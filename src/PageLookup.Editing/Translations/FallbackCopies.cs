namespace PageLookup.Editing.Translations;

/// <summary>
/// A language's own page or list hides the fallback's as a whole. So where a translator has filled only part of a new
/// one, the rest is copied from what visitors saw until now.
/// </summary>
internal static class FallbackCopies
{
    /// <param name="texts">The site's texts.</param>
    /// <param name="language">The translation's language.</param>
    /// <param name="existing">The keys that the language has for this page.</param>
    /// <param name="written">The keys that the translator filled, all of one page.</param>
    public static Dictionary<TextKey, string> For(
        SiteTexts texts,
        Language language,
        ICollection<TextKey> existing,
        List<TextKey> written
    )
    {
        static bool ShareUnit(TextKey a, TextKey b) => (a.Kind == "page" && b.Kind == "page") || a.SharesListWith(b);

        var units = written
            .Where(key => key.Kind is "page" or "loop")
            .DistinctBy(key => (key.Kind, key.LoopName, key.Lineage))
            .Where(key => !existing.Any(other => ShareUnit(key, other)))
            .ToList();
        Dictionary<TextKey, string> copies = [];
        foreach (var lang in language.Chain.Skip(1).TakeWhile(_ => units.Count > 0))
        {
            var shown = texts.Read(lang, new TextRange(written[0].InternalId, written[0].InternalId));
            foreach (var (key, text) in shown.Where(cell => units.Exists(unit => ShareUnit(unit, cell.Key))))
            {
                if (!key.IsUrl && text.Length > 0)
                {
                    copies[key] = text;
                }
            }

            // A new page no longer shows the tags of the fallback's text either.
            var tags = TextKey.OfTags(written[0].InternalId);
            if (
                copies.Keys.Any(key => key.Kind == "page")
                && units.Exists(unit => unit.Kind == "page")
                && !existing.Contains(tags)
                && shown.TryGetValue(tags, out var list)
            )
            {
                copies[tags] = list;
            }

            units.RemoveAll(unit => shown.Keys.Any(key => ShareUnit(unit, key)));
        }

        written.ForEach(key => copies.Remove(key));
        return copies;
    }
}
