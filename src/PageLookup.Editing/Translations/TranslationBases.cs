using PageLookup.Editing.History;

namespace PageLookup.Editing.Translations;

/// <summary>Keeps which source text each translation was made from, when the edits that tell are pruned.</summary>
internal static class TranslationBases
{
    public static void Keep(EditingConnection database, long lastPruned, string defaultLang)
    {
        var comparison = new Comparison(new SiteTexts(database), defaultLang);
        if (comparison.Languages.Find(defaultLang) is null)
        {
            return;
        }

        var store = new HistoryStore(database);
        foreach (var text in comparison.TargetLangs.SelectMany(lang => comparison.Of(lang)))
        {
            if (text.SeenAt is var (stamp, editId) && editId <= lastPruned)
            {
                store.MarkBasis(text.Lang, text.Key.InternalId, text.Key.ToString(), stamp);
            }
        }
    }
}
