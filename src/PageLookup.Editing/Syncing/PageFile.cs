using System.Text.RegularExpressions;
using PageLookup.Editing.Content;

namespace PageLookup.Editing.Syncing;

/// <summary>The Markdown file of a page in one language. docs/syncing.md states its form.</summary>
internal sealed partial class PageFile(RowMaps maps)
{
    private const string Body = "body";
    private const string LineEnds = "lineEnds";

    private static readonly string[] PlaceColumns = ["template", SiteRow.Rank, "priority", "changefreq", "lastmod"];

    // A site's own column with one of these names stands under "columns".
    private static readonly HashSet<string> OwnNames = new(
        [
            .. PlaceColumns,
            SiteRow.Parent,
            SiteRow.Position,
            LineEnds,
            "translates",
            "tags",
            "commonTags",
            "values",
            "loops",
            "columns",
            "structure",
        ],
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>What a cell is if the file leaves it out. Any other is NULL.</summary>
    private static readonly Dictionary<string, string> Usual = new()
    {
        ["isDraft"] = "false",
        ["inMenu"] = "true",
        ["priority"] = "0.5",
        ["template"] = "page.sbnhtml",
    };

    /// <param name="page">The page's row.</param>
    /// <param name="parts">Its values, loops and tags, and in its first language also its place.</param>
    /// <param name="translates">The id that it has in its first language, if this is another.</param>
    /// <param name="names">Names its parent.</param>
    public string Write(SiteRow page, IEnumerable<SiteRow> parts, string? translates, RowNames names)
    {
        var byRole = parts.ToLookup(row => row.Role);
        Map head = new() { ["pageId"] = page["pageId"], ["lang"] = page.Lang };
        Add(head, SiteRow.Id, page.Page >= 0 ? new Bare(page[SiteRow.Id]!) : null);
        Add(head, "translates", translates is "" ? "/" : translates);
        foreach (var node in byRole[Roles.Structure])
        {
            WritePlace(head, node, page.Lang, names);
        }

        var body = page[Body];
        var isCrLf =
            body is not null && body.Contains('\r') && body.Replace("\r\n", "\n").Replace("\n", "\r\n") == body;
        var lines = isCrLf ? body!.Replace("\r\n", "\n") : body;
        var isInHead = lines is "" || (lines is not null && Unprintable().IsMatch(lines));
        var columns = maps.ColumnsOf(Roles.Pages)
            .Except(["pageId", "lang", SiteRow.Id, Body])
            .ToLookup(OwnNames.Contains);
        WriteCells(head, page, columns[false]);
        Add(head, "columns", WriteCells([], page, columns[true]));
        Add(head, "tags", TagsOf(byRole[Roles.Tags].Where(tag => tag.Lang is not null)));
        Add(head, "commonTags", TagsOf(byRole[Roles.Tags].Where(tag => tag.Lang is null)));
        Add(head, "values", RowMaps.MapOfValues(byRole[Roles.Values]));
        Add(head, "loops", RowMaps.MapOfLoops(byRole[Roles.Loops]));
        Add(
            head,
            isInHead ? Body : LineEnds,
            isInHead ? body
                : isCrLf ? "crlf"
                : null
        );
        return $"---\n{Yaml.Write(head)}---\n{(isInHead || lines is null ? "" : lines + "\n")}";
    }

    /// <exception cref="FormatException">It is malformed.</exception>
    public PageDraft Read(string name, string text)
    {
        if (Shape().Match(text) is not { Success: true } parts)
        {
            throw new FormatException("It needs front matter between two lines of ---, with pageId and lang");
        }

        var head = Yaml.AsMap(Yaml.Read(parts.Groups["head"].Value, linesBefore: 1), "The front matter");
        object? Take(string key) => head.Remove(key, out var value) ? value : null;
        string? TakeText(string key) => Yaml.AsText(Take(key), key);

        var draft = new PageDraft(name) { Translates = TakeText("translates") };
        var lang = TakeText("lang") ?? throw new FormatException("It needs a lang, such as en");
        draft.Cells["pageId"] = TakeText("pageId") ?? throw new FormatException("It needs a pageId, such as en/about");
        draft.Cells["lang"] = lang;
        if (TakeText(SiteRow.Id) is { } id)
        {
            draft.Id = Cell.Integer(id) is >= 0 and var number
                ? number
                : throw new FormatException($"Its internalId needs a number, not '{id}'");
        }

        draft.Parts.AddRange(RowMaps.ValuesOf(Take("values"), lang, null));
        draft.Parts.AddRange(RowMaps.LoopsOf(Take("loops"), lang, null));
        draft.Parts.AddRange(TagsIn(Take("tags")).Select(tag => new SiteRow(Roles.Tags, ("lang", lang), ("tag", tag))));
        draft.CommonTags =
            head.ContainsKey("commonTags") || draft.Translates is null ? TagsIn(Take("commonTags")) : null;
        ReadPlace(draft, head);

        var isCrLf = TakeText(LineEnds) == "crlf";
        FillIn(draft.Cells, Roles.Pages, draft, maps.ColumnsOf(Roles.Pages).Except(["pageId", "lang", SiteRow.Id]));
        var columns = Yaml.AsMap(Take("columns"), "columns");
        foreach (var (column, value) in head.Concat(columns))
        {
            draft.Cells[column] = maps.TextOf(Roles.Pages, column, value);
        }

        if (text[parts.Length..] is { Length: > 0 } lines)
        {
            var body = lines.EndsWith('\n') ? lines[..^1] : lines;
            draft.Cells[Body] = maps.TextOf(Roles.Pages, Body, isCrLf ? body.Replace("\n", "\r\n") : body);
        }

        return draft;
    }

    private static void Add(Map map, string name, object? value)
    {
        if (value is not (null or Map { Count: 0 } or List<object?> { Count: 0 }))
        {
            map[name] = value;
        }
    }

    private static List<object?> TagsOf(IEnumerable<SiteRow> rows) =>
        [.. rows.Select(row => row["tag"]).Order(StringComparer.Ordinal)];

    private static List<string> TagsIn(object? value) =>
        value is string one
            ? [one]
            : [.. Yaml.AsList(value, "tags").Select(tag => Yaml.AsText(tag, "A tag")).OfType<string>()];

    // What a new page leaves out, it gets from the page that it translates or from the table's defaults.
    private static void FillIn(Cells cells, string role, PageDraft draft, IEnumerable<string> columns)
    {
        foreach (var column in draft.Id is null ? [] : columns)
        {
            cells[column] = UsualOf(role, column);
        }
    }

    private static string? UsualOf(string role, string column) =>
        SiteTables.Find(role)!.Find(column) is null ? null : Usual.GetValueOrDefault(column);

    // A file's reader drops carriage returns, and text editors damage the others.
    [GeneratedRegex(@"[\p{Cc}-[\n\t]]")]
    private static partial Regex Unprintable();

    [GeneratedRegex(@"\A\s*---[ \t]*\n(?<head>(?s:.*?))^---[ \t]*(\n|\z)", RegexOptions.Multiline)]
    private static partial Regex Shape();

    private IEnumerable<string> OwnPlaceColumns() =>
        maps.ColumnsOf(Roles.Structure).Except([.. PlaceColumns, SiteRow.Id, "lineage"]);

    private Map WriteCells(Map map, SiteRow row, IEnumerable<string> columns)
    {
        foreach (
            var column in columns.Where(column =>
                row.Cells.ContainsKey(column) && row[column] != UsualOf(row.Role, column)
            )
        )
        {
            map[column] = maps.ValueOf(row, column);
        }

        return map;
    }

    private void WritePlace(Map head, SiteRow node, string? lang, RowNames names)
    {
        // The slash alone is the top, so the page whose id is empty goes by its number.
        var parent = node.ParentPage is { } id ? names.OfPage(id, lang) : node[SiteRow.Parent];
        Add(
            head,
            SiteRow.Parent,
            parent is not null && PageIds.Clean(parent).Length == 0 ? $"#{node.ParentPage}" : parent
        );
        Add(head, SiteRow.Position, node[SiteRow.Position] is { } position ? new Bare(position) : null);
        WriteCells(head, node, PlaceColumns);
        Add(head, "structure", WriteCells([], node, OwnPlaceColumns()));
    }

    private void ReadPlace(PageDraft draft, Map head)
    {
        // The file in a page's first language has its whole place. Another may add to that.
        if (draft.Translates is null)
        {
            draft.Place[SiteRow.Parent] = null;
            var columns = PlaceColumns.Where(column => column != SiteRow.Rank && maps.Has(Roles.Structure, column));
            FillIn(draft.Place, Roles.Structure, draft, columns.Concat(OwnPlaceColumns()));
        }

        if (head.Remove(SiteRow.Parent, out var parent))
        {
            draft.Place[SiteRow.Parent] = Yaml.AsText(parent, SiteRow.Parent);
        }

        if (head.Remove(SiteRow.Position, out var position))
        {
            draft.Place[SiteRow.Position] = Cell.Integer(position) is > 0 and var place
                ? Cell.Text(place)
                : throw new FormatException("Its position needs a number from 1 up");
        }

        head.Remove("structure", out var own);
        foreach (
            var (column, value) in head.Where(cell => PlaceColumns.Contains(cell.Key))
                .Concat(Yaml.AsMap(own, "structure"))
                .ToList()
        )
        {
            draft.Place[column] = maps.TextOf(Roles.Structure, column, value);
        }

        Array.ForEach(PlaceColumns, column => head.Remove(column));
    }
}
