using PageLookup.Data.Repositories;
using PageLookup.Data.Schema;
using PageLookup.Data.Sql;
using PageLookup.Editing.Data.History;
using PageLookup.Editing.Translations;
using PageLookup.Pages;

namespace PageLookup.Editing.Data.Translations;

/// <summary>Writes translations, within the editor's transaction.</summary>
internal sealed class TranslationWriter(EditingConnection database, SiteTexts texts, string sourceLang)
{
    private readonly Table pages = database.Schema.Pages;
    private readonly List<ColumnRule> rules = database.Dialect.Rules(database, database.Schema.Pages);
    private readonly List<TableIndex> indexes = database.Dialect.Indexes(database, database.Schema.Pages);

    /// <summary>Keeps others from changing a page's texts between the comparison and the write.</summary>
    public void Lock(string lang, long? internalId)
    {
        Table[] tables = database.Dialect.LocksWholeDatabase
            ? []
            : [pages, database.Schema.Values, database.Schema.Loops, database.Schema.Tags];
        foreach (var table in tables.Where(table => table.Has("internalId")))
        {
            database.Query($"SELECT 1 FROM {table} WHERE {Owner(table, lang, internalId)} FOR UPDATE");
        }
    }

    /// <summary>The other page that has this id, drafts too, if any.</summary>
    public PageKey? Holder(string pageId, string lang, long internalId) =>
        database
            .Read<PageKey>(
                $"""
                SELECT {PageKey.Columns(pages)} FROM {pages} p
                WHERE {pages["p", "pageId"]} IN ({SqlText.List(PageIds.StoredForms(pageId))})
                """
            )
            .FirstOrDefault(key => key.Lang != lang || key.InternalId != internalId);

    /// <summary>
    /// What is not text, such as the schedule, is copied from the source page, so that a draft's translation is a
    /// draft.
    /// </summary>
    public void AddPage(string lang, long internalId, Dictionary<string, string> cells)
    {
        var columns = RecordedColumns.All(pages).Where(column => !IsOwnKey(column)).ToList();
        var values = columns.Select(column =>
            column.PublicName == "lang" ? (SqlText)$"{lang}"
            : cells.TryGetValue(column.PublicName, out var text) ? (SqlText)$"{text}"
            : !texts.PageColumns.Contains(column.PublicName) ? pages[column.Name]
            : rules.Exists(rule => rule.Name == column.Name && rule.IsRequired) ? (SqlText)$"''"
            : (SqlText)$"NULL"
        );
        database.ExecuteOften(
            $"""
            INSERT INTO {pages} ({SqlText.Join(", ", columns.Select(column => pages[column.Name]))})
            SELECT {SqlText.Join(", ", values)} FROM {pages} WHERE {Owner(pages, sourceLang, internalId)} LIMIT 1
            """
        );
    }

    public void Update(string lang, TextKey key, string text)
    {
        var table = TableOf(key);
        var tests = Place(key)
            .Where(cell => table.Has(cell.Column))
            .Select(cell =>
                cell.Column switch
                {
                    "lineage" => (SqlText)$"{Lineage.NormalizeColumn(table[cell.Column])} = {cell.Value}",
                    "rank" => (SqlText)$"coalesce({table[cell.Column]}, 0) = {cell.Value}",
                    _ => (SqlText)$"{table[cell.Column]} = {cell.Value}",
                }
            );
        var where = SqlText.Join(" AND ", tests.Prepend(Owner(table, lang, key.InternalId)));
        database.ExecuteOften(
            $"UPDATE {table} SET {table[key.Kind == "page" ? key.Name : "value"]} = {text} WHERE {where}"
        );
    }

    public void Insert(string lang, TextKey key, string text)
    {
        var table = TableOf(key);
        List<(string Column, object? Value)> cells =
        [
            .. Place(key),
            ("lang", lang),
            ("internalId", key.InternalId),
            ("value", text),
        ];
        cells.RemoveAll(cell => !table.Has(cell.Column));
        var columns = SqlText.Join(", ", cells.Select(cell => table[cell.Column]));
        database.ExecuteOften(
            $"INSERT INTO {table} ({columns}) VALUES ({SqlText.List(cells.Select(cell => cell.Value))})"
        );
    }

    /// <summary>Turns one list of a page's tags into another.</summary>
    public void ReplaceTags(string lang, TextKey key, string current, string wanted)
    {
        var tags = database.Schema.Tags;
        var kept = SqlText.List(TextKey.TagsIn(wanted));
        database.Execute($"DELETE FROM {tags} WHERE {Owner(tags, lang, key.InternalId)} AND trim(tag) NOT IN ({kept})");
        foreach (var tag in TextKey.TagsIn(wanted).Except(TextKey.TagsIn(current)))
        {
            database.ExecuteOften(
                $"INSERT INTO {tags} ({tags["internalId"]}, lang, tag) VALUES ({key.InternalId}, {lang}, {tag})"
            );
        }
    }

    /// <summary>Notes which source text a translation was made from, if there is a history.</summary>
    public void MarkBasis(string lang, TextKey key, string stamp)
    {
        if (texts.History.Exists)
        {
            new HistoryStore(database).MarkBasis(lang, key.InternalId, key.ToString(), stamp);
        }
    }

    private static (string Column, object? Value)[] Place(TextKey key) =>
        key.Kind switch
        {
            "page" => [],
            "value" => [("param", key.Name)],
            _ => [("loopName", key.LoopName), ("lineage", key.Lineage), ("rank", key.Rank), ("param", key.Name)],
        };

    private static SqlText Owner(Table table, string lang, long? internalId)
    {
        var isOwner = internalId is null ? (SqlText)$"IS NULL" : (SqlText)$"= {internalId}";
        return $"{table["lang"]} = {lang} AND {table["internalId"]} {isOwner}";
    }

    // A number that is unique by itself is the row's own id, which the database gives.
    private bool IsOwnKey(Column column) =>
        column.IsInteger
        && column.PublicName != "internalId"
        && indexes.Exists(index => index.IsUnique && index.Columns is [var only] && only.Name == column.Name);

    private Table TableOf(TextKey key) => database.Schema.ByRole(key.Kind + "s")!;
}
