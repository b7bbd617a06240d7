using PageLookup.Editing.Content;

namespace PageLookup.Editing.Translations;

/// <summary>Some of the site's texts: those of a range of pages, or with null the site-wide ones.</summary>
internal sealed record TextRange(long? First, long? Last)
{
    public SqlText Holds(SqlText id) =>
        First is null ? (SqlText)$"{id} IS NULL" : (SqlText)$"{id} BETWEEN {First} AND {Last}";
}

/// <summary>Reads the texts of pages, values and loops.</summary>
internal sealed class SiteTexts(EditingConnection database)
{
    private const int PagesPerRange = 500;

    private static readonly string[] NotTexts =
    [
        "pageId",
        "lang",
        "internalId",
        "isDraft",
        "publishAt",
        "unpublishAt",
        "inMenu",
    ];
    private static readonly string[] TextTypes = ["char", "text", "clob", "string"];

    private readonly SiteSchema schema = database.Schema;

    public TextHistory History => field ??= new TextHistory(database, PageColumns);

    /// <summary>The columns of pages that a translator fills, the URL first.</summary>
    public List<string> PageColumns { get; } =
    [
        "pageId",
        .. database
            .Schema.Pages.Columns.Where(column =>
                !column.IsGenerated && !NotTexts.Contains(column.PublicName) && IsText(column)
            )
            .Select(column => column.PublicName),
    ];

    public Languages Languages() =>
        new(
            database.Read<LanguageRow>(
                $"SELECT {schema.Lang.SelectEach("l", "lang", "fallbackLang")} FROM {schema.Lang} l"
            )
        );

    /// <summary>The names of a language's site-wide values.</summary>
    public List<string> SiteValueNames(string lang) =>
        [
            .. Rows(schema.Values, lang, new TextRange(null, null), ["param", "value"])
                .Where(row => row["value"] is not null)
                .Select(row => row.Text("param").Trim()),
        ];

    /// <summary>Ranges that cover every text, and are each small enough to hold in memory.</summary>
    public IEnumerable<TextRange> Ranges()
    {
        yield return new TextRange(null, null);
        var id = schema.Structure["internalId"];
        for (long? first = long.MinValue; first is not null; )
        {
            var last = database.Number(
                $"SELECT {id} FROM {schema.Structure} WHERE {id} >= {first} "
                    + $"ORDER BY {id} LIMIT 1 OFFSET {PagesPerRange}"
            );
            yield return new TextRange(first, last ?? long.MaxValue);
            first = last + 1;
        }
    }

    /// <summary>Ranges that cover a page and all that are below it.</summary>
    public List<TextRange> RangesUnder(string pageId)
    {
        var (pages, structure) = (schema.Pages, schema.Structure);
        SqlText select =
            $"SELECT {structure.SelectEach("s", "internalId", "lineage")}, "
            + $"{structure.Select("s", "rank", "place")} FROM {structure} s";
        var top = database
            .Read<Place>(
                $"""
                {select} JOIN {pages} p ON {pages["p", "internalId"]} = {structure["s", "internalId"]}
                WHERE {pages["p", "pageId"]} IN ({SqlText.List(PageIds.StoredForms(PageIds.Clean(pageId)))})
                """
            )
            .FirstOrDefault()
            ?? throw new EditingException($"There is no page '{pageId}'.");
        var ids = database
            .Read<Place>($"{select} ORDER BY 1")
            .Where(row =>
                row == top || $"{Lineage.Normalize(row.Lineage)},".StartsWith(top.Below + ",", StringComparison.Ordinal)
            );
        return [.. ids.Select(row => new TextRange(row.InternalId, row.InternalId))];
    }

    /// <summary>The texts of one language. A row that exists has its key here even if its text is NULL.</summary>
    public OrderedDictionary<TextKey, string> Read(string lang, TextRange range)
    {
        var texts = new OrderedDictionary<TextKey, string>();
        foreach (var row in Rows(schema.Pages, lang, range, PageColumns).Where(row => row["internalId"] is not null))
        {
            PageColumns.ForEach(column =>
                texts.TryAdd(new TextKey("page", row.Number("internalId"), column), row.Text(column))
            );
        }

        foreach (
            var row in Rows(schema.Values, lang, range, ["param", "value"])
                .Where(row => row.Text("param") != PageRecord.OriginParam)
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

        foreach (
            var tags in Rows(schema.Tags, lang, range, ["tag"]).GroupBy(row => TextKey.OfTags(row.Number("internalId")))
        )
        {
            texts.Add(tags.Key, tags.Key.Stored(string.Join('\n', tags.Select(row => row.Text("tag")))));
        }

        return texts;
    }

    private static bool IsText(Column column) =>
        column.Type.Length == 0 || TextTypes.Any(word => column.BaseType.Contains(word, StringComparison.Ordinal));

    private static TextKey LoopKey(Row row) =>
        TextKey.OfLoop(
            row.Number("internalId"),
            row.Text("loopName"),
            row.Text("lineage"),
            row["rank"],
            row.Text("param")
        );

    /// <summary>The other page that has this id, drafts too, if any.</summary>
    public PageKey? Holder(string pageId, string lang, long internalId)
    {
        var pages = schema.Pages;
        var ids = SqlText.List(PageIds.StoredForms(pageId));
        var holders = database.Read<PageKey>(
            $"SELECT {PageKey.Columns(pages)} FROM {pages} p WHERE {pages["p", "pageId"]} IN ({ids})"
        );
        return holders.FirstOrDefault(key => key.Lang != lang || key.InternalId != internalId);
    }

    private List<Row> Rows(Table table, string lang, TextRange range, List<string> columns) =>
        !table.Exists || (range.First is not null && !table.Has("internalId"))
            ? []
            : database.Query(
                $"""
                SELECT {table.SelectEach("t", columns.Prepend("internalId"))} FROM {table} t
                WHERE {table["t", "lang"]} = {lang} AND {range.Holds(table["t", "internalId"])} ORDER BY 1
                """
            );
}
