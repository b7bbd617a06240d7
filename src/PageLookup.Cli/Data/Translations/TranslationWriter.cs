using PageLookup.Cli.Translations;
using PageLookup.Data;
using PageLookup.Pages;

namespace PageLookup.Cli.Data;

/// <summary>Writes translations, within the editor's transaction.</summary>
internal sealed class TranslationWriter(Editor editor, SiteTexts texts, string sourceLang)
{
    private readonly Table pages = editor.Schema.Pages;
    private readonly List<string> required = editor.Dialect.RequiredColumns(editor, editor.Schema.Pages);
    private readonly List<TableIndex> indexes = editor.Dialect.Indexes(editor, editor.Schema.Pages);

    /// <summary>Keeps others from changing a page's texts between the comparison and the write.</summary>
    public void Lock(string lang, long? internalId)
    {
        Table[] tables = editor.Dialect.LocksWholeDatabase ? [] : [pages, editor.Schema.Values, editor.Schema.Loops];
        foreach (var table in tables.Where(table => table.Has("internalId")))
        {
            editor.Query($"SELECT 1 FROM {table} WHERE {Owner(table, lang, internalId)} FOR UPDATE");
        }
    }

    /// <summary>The other page that has this id, drafts too, if any.</summary>
    public PageKey? Holder(string pageId, string lang, long internalId) =>
        editor
            .Query(
                $"SELECT {PageKey.Columns(pages)} FROM {pages} p WHERE {pages["p", "pageId"]} IN ({Sql.List(PageIds.StoredForms(pageId))})"
            )
            .Select(PageKey.Of)
            .FirstOrDefault(key => key.Lang != lang || key.InternalId != internalId);

    /// <summary>What is not text, such as the schedule, is copied from the source page, so that a draft's translation is a draft.</summary>
    public void AddPage(string lang, long internalId, Dictionary<string, string> cells)
    {
        var columns = RecordedColumns.All(pages).Where(column => !IsOwnKey(column)).ToList();
        var values = columns.Select(column =>
            column.PublicName == "lang" ? (Sql)$"{lang}"
            : cells.TryGetValue(column.PublicName, out var text) ? (Sql)$"{text}"
            : !texts.PageColumns.Contains(column.PublicName) ? pages[column.Name]
            : required.Contains(column.Name) ? (Sql)$"''"
            : (Sql)$"NULL"
        );
        editor.ExecuteOften(
            $"""
            INSERT INTO {pages} ({Sql.Join(", ", columns.Select(column => pages[column.Name]))})
            SELECT {Sql.Join(", ", values)} FROM {pages} WHERE {Owner(pages, sourceLang, internalId)} LIMIT 1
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
                    "lineage" => (Sql)$"{Lineage.NormalizeColumn(table[cell.Column])} = {cell.Value}",
                    "rank" => (Sql)$"coalesce({table[cell.Column]}, 0) = {cell.Value}",
                    _ => (Sql)$"{table[cell.Column]} = {cell.Value}",
                }
            );
        var where = Sql.Join(" AND ", tests.Prepend(Owner(table, lang, key.InternalId)));
        editor.ExecuteOften(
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
        var columns = Sql.Join(", ", cells.Select(cell => table[cell.Column]));
        editor.ExecuteOften($"INSERT INTO {table} ({columns}) VALUES ({Sql.List(cells.Select(cell => cell.Value))})");
    }

    /// <summary>Notes which source text a translation was made from, if there is a history.</summary>
    public void MarkBasis(string lang, TextKey key, string stamp)
    {
        if (texts.History.Exists)
        {
            new HistoryStore(editor).MarkBasis(lang, key.InternalId, key.ToString(), stamp);
        }
    }

    private static (string Column, object? Value)[] Place(TextKey key) =>
        key.Kind switch
        {
            "page" => [],
            "value" => [("param", key.Name)],
            _ => [("loopName", key.LoopName), ("lineage", key.Lineage), ("rank", key.Rank), ("param", key.Name)],
        };

    private static Sql Owner(Table table, string lang, long? internalId) =>
        $"{table["lang"]} = {lang} AND {table["internalId"]} {(internalId is null ? (Sql)$"IS NULL" : (Sql)$"= {internalId}")}";

    // A number that is unique by itself is the row's own id, which the database gives.
    private bool IsOwnKey(Column column) =>
        column.IsInteger
        && column.PublicName != "internalId"
        && indexes.Exists(index => index.IsUnique && index.Columns is [var only] && only.Name == column.Name);

    private Table TableOf(TextKey key) => editor.Schema.ByRole(key.Kind + "s")!;
}
