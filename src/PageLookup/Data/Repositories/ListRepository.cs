namespace PageLookup.Data.Repositories;

/// <summary>
/// Reads the live pages with a priority in a part of the tree, each in the first language that has it.
/// </summary>
internal sealed class ListRepository(Snapshot snapshot)
{
    private readonly Table structure = snapshot.Schema.Structure;
    private readonly Table pages = snapshot.Schema.Pages;
    private readonly TreeSql tree = snapshot.Tree;

    /// <summary>A section's pages in no order, up to a limit.</summary>
    public ValueTask<List<ListRow>> AllAsync(
        Section section,
        IReadOnlyList<string> languages,
        IEnumerable<string> sortColumns,
        int limit
    ) =>
        snapshot.QueryAsync<ListRow>(
            $"SELECT {Columns(sortColumns)} {tree.From(languages)} WHERE {Holds(section)} LIMIT {limit}",
            new(Topics(section, sortColumns, languages))
        );

    /// <summary>
    /// The first pages of each language by <c>publishAt</c>, which an index gives without reading the rest.
    /// </summary>
    public ValueTask<List<ListRow>> FirstByDateAsync(
        Section section,
        IReadOnlyList<string> languages,
        bool isDescending,
        long count
    )
    {
        var dialect = snapshot.Schema.Dialect;
        var direction = SqlText.Raw(isDescending ? "DESC" : "ASC");

        SqlText FirstIn(string lang, int position)
        {
            var hidden = languages.Take(position).Select(earlier => (SqlText)$"AND NOT {tree.IsLiveIn(earlier)}");
            return $"""
                SELECT * FROM (
                  SELECT {Columns(["publishAt"])}
                  FROM {pages} p {dialect.OrderedJoin} {structure} s ON {tree.Id} = {pages["p", "internalId"]}
                  WHERE {pages["p", "lang"]} = {lang} AND {Holds(section)} {SqlText.Join(" ", hidden)}
                  ORDER BY {dialect.DateOrder(pages["p", "publishAt"])} {direction} {dialect.NullsLowest(isDescending)},
                    {pages["p", "internalId"]} {direction}
                  LIMIT {count}) newest
                """;
        }

        return snapshot.QueryAsync<ListRow>(
            SqlText.Join(" UNION ALL ", languages.Select(FirstIn)),
            new(Topics(section, [], languages))
        );
    }

    /// <summary>Whether a section may have more pages than this. It reads no more rows than that.</summary>
    public async Task<bool> MayExceedAsync(Section section, int count)
    {
        SqlText sql = $"SELECT 1 FROM {structure} s WHERE {IsInPlace(section)} LIMIT 1 OFFSET {count}";
        var hasMore = await snapshot.QueryAsync(sql, new(Topics(section, [], []))) is [_];
        return hasMore && (section.Tag is null || await snapshot.Tags.IsUsedMoreThanAsync(section.Tag, count));
    }

    public async Task<long> CountAsync(Section section, IReadOnlyList<string> languages)
    {
        var rows = await snapshot.QueryAsync(
            $"SELECT count(*) AS total {tree.From(languages)} WHERE {Holds(section)}",
            new(Topics(section, [], languages))
        );
        return rows.Single().Number("total") ?? 0;
    }

    public async Task<List<TagCount>> TagsAsync(Section section, IReadOnlyList<string> languages)
    {
        var tags = snapshot.Schema.Tags;
        if (!tags.Exists)
        {
            return [];
        }

        return await snapshot.QueryAsync<TagCount>(
            $"""
            SELECT t.tag AS tag, count(DISTINCT {tree.Id}) AS pages
            {tree.From(languages)} {snapshot.Schema.Dialect.OrderedJoin} {tags} t ON {snapshot.Tags.IsOfPage}
            WHERE {Holds(section)} AND t.tag <> '' GROUP BY t.tag
            """,
            new(Topics(section, [Topic.TagsColumn], []))
        );
    }

    /// <summary>Each tag of each page of a section.</summary>
    public async Task<List<TagRow>> PageTagsAsync(Section section, IReadOnlyList<string> languages)
    {
        var tags = snapshot.Schema.Tags;
        if (!tags.Exists)
        {
            return [];
        }

        SqlText sql = $"""
            SELECT {tags.SelectEach("t", "internalId", "lang", "tag")}
            {tree.From(languages)} {snapshot.Schema.Dialect.OrderedJoin} {tags} t ON {snapshot.Tags.IsOfPage}
            WHERE {Holds(section)}
            """;
        return await snapshot.QueryAsync<TagRow>(sql, new(Topics(section, [Topic.TagsColumn], [])));
    }

    public Task<Place?> PlaceAsync(long internalId) =>
        PlaceWhereAsync($"{tree.Id} = {internalId}", Topic.Page(internalId));

    public Task<Place?> PlaceAsync(string lineage, long rank) =>
        PlaceWhereAsync($"{tree.IsInLevel(lineage)} AND {tree.Rank} = {rank}", Topic.Level(lineage, isDeep: false));

    /// <summary>The internalIds of the first few pages that have one of these templates, live or not.</summary>
    public async Task<List<long>> WithTemplateAsync(string[] names)
    {
        SqlText hasIt = $"{structure["s", "template"]} IN ({SqlText.List(names)})";
        var rows = await snapshot.QueryAsync(
            $"SELECT {tree.Id} AS id FROM {structure} s WHERE {hasIt} ORDER BY {tree.Id} LIMIT 20",
            new(names.Select(Topic.Template))
        );
        return rows.ConvertAll(row => row.Number("id") ?? 0);
    }

    private static IEnumerable<Topic> Topics(
        Section section,
        IEnumerable<string> columns,
        IReadOnlyList<string> languages
    ) =>
        TreeSql.Topics(
            section.Lineage,
            section.IsDeep,
            section.Tag is null ? columns : columns.Append(Topic.TagsColumn),
            languages
        );

    private async Task<Place?> PlaceWhereAsync(SqlText test, Topic reads)
    {
        var places = await snapshot.QueryAsync<Place>(
            $"SELECT {tree.Id} AS internalId, {PlaceColumns()} FROM {structure} s WHERE {test} ORDER BY 1 LIMIT 1",
            new(reads)
        );
        return places.FirstOrDefault();
    }

    private SqlText PlaceColumns() => $"{tree.Rank} AS place, {structure["s", "lineage"]} AS lineage";

    private SqlText IsInPlace(Section section) =>
        section.IsDeep ? tree.IsInOrBelow(section.Lineage) : tree.IsInLevel(section.Lineage);

    private SqlText Holds(Section section)
    {
        var isTagged = section.Tag is null ? SqlText.Empty : (SqlText)$"AND {snapshot.Tags.PageHas(section.Tag)}";
        return $"{IsInPlace(section)} AND {tree.IsListed} AND {tree.Id} <> {section.NotFoundId} {isTagged}";
    }

    private SqlText Columns(IEnumerable<string> sortColumns)
    {
        SqlText SortCell(string column, int position)
        {
            var (table, alias) = tree.OwnerOf(column, "A list's order");
            var label = ListRow.SortLabel(position);
            var isDate = table.Find(column) is { IsDate: true } or { PublicName: "publishAt" or "unpublishAt" };
            return isDate
                ? (SqlText)$"{table.Instant(alias, column)} AS {SqlText.Raw(label)}"
                : table.Select(alias, column, label);
        }

        return SqlText.Join(", ", [PageKey.Columns(pages), PlaceColumns(), .. sortColumns.Select(SortCell)]);
    }
}
