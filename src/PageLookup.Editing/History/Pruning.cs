using PageLookup.Editing.Data;
using PageLookup.Editing.Data.History;
using PageLookup.Editing.Data.Translations;
using PageLookup.Editing.Translations;

namespace PageLookup.Editing.History;

/// <summary>Forgets old edits, but not which source text each translation was made from.</summary>
internal static class Pruning
{
    /// <returns>How many edits can no longer be undone.</returns>
    public static long Run(EditingConnection database, DateTime before, string defaultLang)
    {
        var store = new HistoryStore(database);
        return store.Prune(before, lastPruned =>
        {
            var comparison = new Comparison(new SiteTexts(database), defaultLang);
            var languages = comparison.Languages.Find(defaultLang) is null ? [] : comparison.TargetLangs;
            foreach (var text in languages.SelectMany(lang => comparison.Of(lang)))
            {
                if (text.SeenAt is var (stamp, editId) && editId <= lastPruned)
                {
                    store.MarkBasis(text.Lang, text.Key.InternalId, text.Key.ToString(), stamp);
                }
            }
        });
    }
}
