using PageLookup.Cli.Translations;
using PageLookup.Data;

namespace PageLookup.Cli.Data;

/// <summary>Some of the site's texts: those of a range of pages, or with null the site-wide ones.</summary>
internal sealed record TextRange(long? First, long? Last);

/// <summary>Reads the texts of pages, values and loops, and when each last changed.</summary>
internal sealed class SiteTexts(Editor editor)
{
    private const int PagesPerRange = 500;

    private static readonly string[] NotTexts = ["pageId", "lang", "internalId", "isDraft", "publishAt", "unpublishAt"];
    private static readonly string[] TextTypes = ["char", "text", "clob", "string"];

    private readonly SiteSchema schema = editor.Schema;
    private Sql? isInEffect;

    /// <summary>The columns of pages that a translator fills, the URL first.</summary>
    public List<string> PageColumns { get; } =
    [
        "pageId",
        .. editor
            .Schema.Pages.Columns.Where(column =>
                !column.IsGenerated && !NotTexts.Contains(column.PublicName) && IsText(column)
            )
            .Select(column => column.PublicName),
    ];

    public List<string> Languages() =>
        [
            .. editor
                .Query($"SELECT {schema.Lang["lang"]} FROM {schema.Lang}")
                .Select(row => Cell.Text(row[0]))
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>Ranges that cover every text, and are each small enough to hold in memory.</summary>
    public IEnumerable<TextRange> Ranges()
    {
        yield return new TextRange(null, null);
        var id = schema.Structure["internalId"];
        for (long? first = long.MinValue; first is not null; )
        {
            var last = editor.Number(
                $"SELECT {id} FROM {schema.Structure} WHERE {id} >= {first} ORDER BY {id} LIMIT 1 OFFSET {PagesPerRange}"
            );
            yield return new TextRange(first, last ?? long.MaxValue);
            first = last + 1;
        }
    }

    /// <summary>The texts of one language. A row that exists has its key here even if its text is NULL.</summary>
    public OrderedDictionary<TextKey, string> Read(string lang, TextRange range)
    {
        var texts = new OrderedDictionary<TextKey, string>();
        foreach (var row in range.First is null ? [] : Rows(schema.Pages, lang, range, PageColumns))
        {
            PageColumns.ForEach(column =>
                texts.TryAdd(new TextKey("page", row.Number("internalId"), column), row.Text(column))
            );
        }

        foreach (
            var row in Rows(schema.Values, lang, range, ["param", "value"])
                .OrderBy(row => row.Text("param"), StringComparer.Ordinal)
        )
        {
            texts.TryAdd(new TextKey("value", row.Number("internalId"), row.Text("param")), row.Text("value"));
        }

        var loops = Rows(schema.Loops, lang, range, ["loopName", "lineage", "rank", "param", "value"])
            .Select(row => (Key: LoopKey(row), Text: row.Text("value")))
            .OrderBy(loop => $"{loop.Key.LoopName}/{loop.Key.Lineage}", StringComparer.Ordinal)
            .ThenBy(loop => loop.Key.Rank)
            .ThenBy(loop => loop.Key.Name, StringComparer.Ordinal);
        foreach (var (key, text) in loops)
        {
            texts.TryAdd(key, text);
        }

        return texts;
    }

    /// <summary>For each text that has a history, the id of the edit that last wrote or confirmed it, and whether it had an earlier one.</summary>
    public Dictionary<TextKey, (long Id, bool IsRevision)> Changes(string lang, TextRange range)
    {
        var changes = new Dictionary<TextKey, (long, bool)>();
        if (!schema.History.Exists || !schema.Format.Exists)
        {
            return changes;
        }

        isInEffect ??= new HistoryStore(editor).IsInEffect();
        var edits = editor.Query(
            $"""
            SELECT max(id), tableName, internalId, item, operation, changed FROM {schema.History}
            WHERE {Within($"internalId", range)} AND lang = {lang} AND {isInEffect}
              AND (tableName IN ('pages', 'values', 'loops') OR operation = {HistoryStore.Confirmation})
            GROUP BY tableName, internalId, item, operation, changed ORDER BY 1
            """
        );
        foreach (var edit in edits)
        {
            var (id, item, isUpdate, changed) = (
                Cell.Integer(edit[2]),
                Cell.Text(edit[3]),
                Cell.Text(edit[4]) == "UPDATE",
                Cell.Text(edit[5]).Split(',')
            );
            bool Wrote(string column) => !isUpdate || changed.Contains(column, StringComparer.OrdinalIgnoreCase);
            IEnumerable<TextKey> keys = Cell.Text(edit[1]) switch
            {
                "" when TextKey.Parse(item) is { } confirmed => [confirmed],
                "pages" => PageColumns.Where(Wrote).Select(column => new TextKey("page", id, column)),
                "values" when Wrote("value") => [new TextKey("value", id, item)],
                "loops" when Wrote("value") && item.Split('/', 4) is [var loop, var lineage, var rank, var param] =>
                [
                    LoopKey(id, loop, lineage, rank, param),
                ],
                _ => [],
            };
            foreach (var key in keys)
            {
                changes[key] = (Cell.Integer(edit[0]) ?? 0, isUpdate || changes.ContainsKey(key));
            }
        }

        return changes;
    }

    private static bool IsText(Column column) =>
        column.Type.Length == 0 || TextTypes.Any(word => column.BaseType.Contains(word, StringComparison.Ordinal));

    private static TextKey LoopKey(Row row) =>
        LoopKey(row.Number("internalId"), row.Text("loopName"), row.Text("lineage"), row["rank"], row.Text("param"));

    private static TextKey LoopKey(long? internalId, string loop, string lineage, object? rank, string param) =>
        new("loop", internalId, param)
        {
            LoopName = loop,
            Lineage = Lineage.Normalize(lineage),
            Rank = Cell.Integer(rank) ?? 0,
        };

    private static Sql Within(Sql id, TextRange range) =>
        range.First is null ? (Sql)$"{id} IS NULL" : (Sql)$"{id} BETWEEN {range.First} AND {range.Last}";

    private List<Row> Rows(Table table, string lang, TextRange range, List<string> columns) =>
        !table.Exists || (range.First is not null && !table.Has("internalId"))
            ? []
            : editor.Query(
                $"""
                SELECT {table.SelectEach("t", columns.Prepend("internalId"))} FROM {table} t
                WHERE {table["t", "lang"]} = {lang} AND {Within(table["t", "internalId"], range)} ORDER BY 1
                """
            );
}
