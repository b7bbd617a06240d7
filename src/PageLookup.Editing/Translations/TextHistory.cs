using PageLookup.Editing.History;

namespace PageLookup.Editing.Translations;

/// <summary>An edit that wrote a text, or a mark that says what a translation was made from.</summary>
/// <param name="Id">Its place in the history.</param>
/// <param name="Operation">As the history names it.</param>
/// <param name="Stamp">For a basis, the stamp of the source text.</param>
internal sealed record TextEvent(long Id, string Operation, string? Stamp = null);

/// <summary>Reads what the history says of each text.</summary>
internal sealed class TextHistory(EditingConnection database, List<string> pageColumns)
{
    private readonly SiteSchema schema = database.Schema;
    private SqlText? isInEffect;

    public bool Exists => schema.History.Exists && schema.Format.Exists;

    /// <summary>The events of each text that no undo has cancelled, oldest first.</summary>
    public ILookup<TextKey, TextEvent> Read(string lang, TextRange range)
    {
        isInEffect ??= Exists ? new HistoryStore(database).IsInEffect() : SqlText.Empty;
        var entries = !Exists
            ? []
            : database.Query<Entry>(
                $"""
                SELECT id, tableName, internalId, item, operation, changed FROM {schema.History}
                WHERE {range.Holds($"internalId")} AND lang = {lang} AND {isInEffect}
                  AND tableName IN ('pages', 'values', 'loops', 'tags', '')
                ORDER BY id
                """
            );
        return entries
            .SelectMany(KeysOf, (entry, key) => (entry, key))
            .ToLookup(
                pair => pair.key,
                pair => new TextEvent(
                    pair.entry.Id,
                    pair.entry.Operation,
                    pair.entry.Operation == HistoryStore.Basis ? pair.entry.Changed : null
                )
            );
    }

    /// <summary>The text that an edit replaced, or that it inserted. Null if the edit's rows were pruned.</summary>
    public string? TextAt(TextEvent edit, TextKey key)
    {
        // An edit holds one tag, and not the list.
        if (key.Kind == "tag")
        {
            return null;
        }

        var recorded = database.Query(
            $"SELECT coalesce(oldRow, newRow) AS cells FROM {schema.History} WHERE id = {edit.Id}"
        );
        return database
            .Rows.ReadAsText(recorded.Single()["cells"] as string)
            ?.Text(key.Kind == "page" ? key.Name : "value");
    }

    private IEnumerable<TextKey> KeysOf(Entry entry)
    {
        var changed = entry.Changed?.Split(',');
        bool Wrote(string column) => changed?.Contains(column, StringComparer.OrdinalIgnoreCase) ?? true;
        var item = entry.Item ?? "";
        return entry.TableName switch
        {
            "" when TextKey.Parse(item) is { } marked => [marked],
            "pages" => pageColumns.Where(Wrote).Select(column => new TextKey("page", entry.InternalId, column)),
            "tags" => [TextKey.OfTags(entry.InternalId)],
            "values" when Wrote("value") => [new TextKey("value", entry.InternalId, item)],
            "loops" when Wrote("value") && item.Split('/', 4) is [var loop, var lineage, var rank, var param] =>
            [
                TextKey.OfLoop(entry.InternalId, loop, lineage, rank, param),
            ],
            _ => [],
        };
    }

    private sealed record Entry
    {
        public long Id { get; init; }
        public string TableName { get; init; } = "";
        public long? InternalId { get; init; }
        public string? Item { get; init; }
        public string Operation { get; init; } = "";
        public string? Changed { get; init; }
    }
}
