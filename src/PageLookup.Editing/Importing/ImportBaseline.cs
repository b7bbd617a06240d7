using System.Security.Cryptography;
using PageLookup.Editing.Content;
using PageLookup.Editing.History;

namespace PageLookup.Editing.Importing;

/// <summary>
/// What an old site held when it was last brought in. An update stores that. What a plain import has added since is in
/// the history, where earlier releases left it too. Both belong to a source if they share a page with it.
/// </summary>
internal sealed class ImportBaseline(EditingConnection database, Source source)
{
    private const string NameStart = "import ";
    private const int SampleMarks = 200;

    private readonly BaselineStore store = new(database);
    private readonly HashSet<string> marks = [.. source.Pages.Where(page => !page.IsImplied).Select(source.MarkOf)];
    private string? name;

    public static bool IsMark(SiteRow row) => row.Role == Roles.Values && row["param"] == PageRecord.OriginParam;

    public static SiteRow FileRow(string name, string path)
    {
        using var file = File.OpenRead(path);
        return new SiteRow(Roles.Disk, ("path", name), ("content", Convert.ToHexStringLower(SHA256.HashData(file))));
    }

    /// <param name="site">The site's outline.</param>
    public SiteContent Load(SiteContent site)
    {
        var baseline = Stored();
        var paths = site.Of(Roles.Structure).DistinctBy(PathOf).ToDictionary(PathOf, node => node[SiteRow.Id]);
        var noted = baseline.Rows.Rows.Where(IsMark).Select(row => row["value"]).ToHashSet();
        bool IsOwn(SiteRow row) => IsOwnMark(row) || (IsMark(row) && noted.Contains(row["value"]));

        foreach (var batch in Imports(baseline.Site.Latest).Where(batch => batch.Exists(IsOwn)))
        {
            var nodes = ContentReader.WithParents(batch.FindAll(row => row.Role == Roles.Structure), paths);
            foreach (var row in nodes.Concat(batch.Where(row => row.Role is not (Roles.Structure or Roles.Lang))))
            {
                baseline.Rows.Put(row);
            }
        }

        return baseline.Rows;

        string PathOf(SiteRow node) =>
            Lineage.Below(Placement.LineageOf(node, site), Cell.Integer(node[SiteRow.Rank]) ?? 0);
    }

    /// <summary>When the old site was first imported, if the history still says so.</summary>
    public DateTime? ImportedAt()
    {
        var history = database.Schema.History;
        SqlText first = $"""
            SELECT min({history.Instant("h", "editedAt")}) FROM {history} h
            WHERE h.tableName = 'values' AND h.item = {PageRecord.OriginParam}
            """;
        return Cell.Instant(database.Query(first)[0][0])?.UtcDateTime;
    }

    public void Save(SiteStamp stamp, SiteContent rows) =>
        store.Save(name ?? NameStart + Guid.NewGuid().ToString("N"), new Baseline(stamp, rows).Pack());

    /// <summary>Notes what the history does not know of a plain import: its files, and whose its pages are.</summary>
    /// <param name="before">The pages that earlier imports added.</param>
    /// <param name="after">The same, with those of this one.</param>
    public void Note(Dictionary<string, PageKey> before, Dictionary<string, PageKey> after)
    {
        var baseline = Stored();
        var files = source.Files.Where(file => baseline.Rows[SiteRow.KeyOf(Roles.Disk, file.To)] is null).ToList();
        var added = marks.Where(mark => after.ContainsKey(mark) && !before.ContainsKey(mark)).Take(1).ToList();
        if (files.Count == 0 && (added.Count == 0 || !marks.Any(before.ContainsKey)))
        {
            return;
        }

        files.ForEach(file => baseline.Rows.Put(FileRow(file.To, file.From)));
        var sample = name is null ? marks.Where(after.ContainsKey).Take(SampleMarks) : [];
        foreach (var mark in sample.Concat(added))
        {
            baseline.Rows.Put(RowOfMark(after[mark], mark));
        }

        Save(baseline.Site, baseline.Rows);
    }

    private static SiteRow RowOfMark(PageKey page, string mark) =>
        new(
            Roles.Values,
            ("lang", page.Lang),
            (SiteRow.Id, Cell.Text(page.InternalId)),
            ("param", PageRecord.OriginParam),
            ("value", mark)
        );

    private static SiteRow RowOf(Table table, RecordedRow recorded)
    {
        Cells cells = [];
        foreach (var (column, stored) in CellTexts.ColumnsOf(table).Where(one => recorded.Cells.ContainsKey(one.Name)))
        {
            var isNull = recorded.Cells[column].ValueKind == System.Text.Json.JsonValueKind.Null;
            cells[column] = isNull ? null : CellTexts.Of(CellTexts.KindOf(table, stored), recorded.Text(column));
        }

        return new SiteRow(table.Role, cells);
    }

    private bool IsOwnMark(SiteRow row) => IsMark(row) && marks.Contains(row["value"] ?? "");

    private Baseline Stored()
    {
        foreach (var candidate in store.Names().Where(one => one.StartsWith(NameStart, StringComparison.Ordinal)))
        {
            if (store.Load(candidate) is var baseline && baseline.Rows.Rows.Any(IsOwnMark))
            {
                name = candidate;
                return baseline;
            }
        }

        return Baseline.Empty;
    }

    /// <summary>
    /// The rows that each transaction after an edit has added, if it imported pages and was not taken back.
    /// </summary>
    private IEnumerable<List<SiteRow>> Imports(long after)
    {
        var history = database.Schema.History;
        SqlText isLater = $"id > {after} AND operation = 'INSERT' AND newRow IS NOT NULL";
        var rows = database.Stream<(string Batch, string Role, string Row)>(
            $"""
            SELECT batch, tableName, newRow FROM {history} WHERE {isLater} AND {new HistoryStore(database).IsInEffect()}
              AND batch IN (SELECT batch FROM {history}
                WHERE {isLater} AND tableName = 'values' AND item = {PageRecord.OriginParam})
              AND tableName <> 'files'
            ORDER BY id
            """
        );
        return rows.GroupBy(
                row => row.Batch,
                row => RowOf(database.Schema.ByRole(row.Role)!, database.Rows.ReadAsText(row.Row)!)
            )
            .Select(batch => batch.ToList());
    }
}
