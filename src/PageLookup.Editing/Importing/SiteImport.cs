using PageLookup.Editing.Content;

namespace PageLookup.Editing.Importing;

/// <summary>
/// Adds a source's pages to a site, in one transaction. It never changes a row or a file that is there, so running it
/// again is harmless.
/// </summary>
internal sealed class SiteImport(
    Source source,
    ImportTarget target,
    PageWriter writer,
    PagePlacer placer,
    ImportTemplates templates,
    IProgress<int>? progress
)
{
    private const int MaxDepth = 100;
    private const int MaxNameLength = 190;
    private const string ListTemplate = "list.sbnhtml";

    private readonly ImportReport report = source.Report;
    private readonly Dictionary<string, PageKey> earlier = target.Imported;
    private readonly HashSet<string> pageIds = target.PageIds;
    private readonly HashSet<string> redirectIds = target.RedirectIds;
    private readonly Dictionary<string, string> langs = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Node> nodes = [];
    private readonly Dictionary<SourcePage, Node> nodeOf = new(ReferenceEqualityComparer.Instance);

    public void Run(string siteDefaultLang)
    {
        new ServicePages(source, target, templates).Add();
        AddLanguages(siteDefaultLang);
        var (added, stubs) = Choose();
        foreach (
            var node in nodes
                .Values.OrderBy(DepthOf)
                .ThenBy(node => node.First, Comparer<SourcePage>.Create(InTreeOrder))
        )
        {
            Place(node);
        }

        foreach (
            var (page, body) in source
                .Bodies(added.FindAll(page => !page.IsImplied))
                .Concat(added.Where(page => page.IsImplied).Select(page => (page, "")))
        )
        {
            writer.Add(RecordOf(page, body));
            report.Pages += page.IsImplied ? 0 : 1;
            report.ImpliedPages += page.IsImplied ? 1 : 0;
            progress?.Report(1);
        }

        foreach (
            var doubted in added.Where(page => page.Doubt is not null).GroupBy(page => page.Doubt, page => page.Origin)
        )
        {
            report.Note($"Imported as a draft, since {doubted.Key}: {string.Join(", ", doubted)}.");
        }

        AddRedirects(added, stubs);
        AddValues();
        AddMenus();
    }

    // A file of strings may spell its language in another way than the pages do.
    private string? TagOf(string lang) =>
        langs.GetValueOrDefault(lang) ?? langs.Values.FirstOrDefault(tag => tag == LanguageTag.Parse(lang)?.ToString());

    private void AddValues()
    {
        var taken = target.Values.ToHashSet();
        foreach (var (lang, param, value) in source.Values)
        {
            if (param.Length > MaxNameLength)
            {
                report.NotePage("These strings have too long a name for a value:", Wording.Shorten(param, 60));
            }
            else if (TagOf(lang) is { } tag && taken.Add((tag, param)))
            {
                writer.Add(new PageRecord(tag, null) { Values = { new(param, value) } });
            }
        }
    }

    // A submenu's name starts with that of its menu.
    private void AddMenus()
    {
        bool IsTaken(string menu) =>
            target.Menus.Contains(menu) || target.Menus.Contains(menu.TrimEnd("0123456789").TrimEnd('-').ToString());

        var rows = source.Menus.FindAll(row => !IsTaken(row.Menu) && (row.Lang is null || TagOf(row.Lang) is not null));
        if (rows.Count > 0 && !target.Schema.Menus.Exists)
        {
            report.Note("The menus are left out. Run `pagelookup init`, and then the import again.");
            return;
        }

        foreach (var row in rows.DistinctBy(row => (row.Menu, TagOf(row.Lang ?? ""), row.Position)))
        {
            writer.Insert(
                target.Schema.Menus,
                ("menu", row.Menu),
                ("lang", TagOf(row.Lang ?? "")),
                ("position", (long)row.Position),
                ("link", row.Link),
                ("title", row.Title),
                ("submenu", row.Submenu)
            );
        }

        var submenus = rows.Select(row => row.Submenu).Concat(["main", "footer"]);
        foreach (var menu in rows.Select(row => row.Menu).Except(submenus))
        {
            report.NotePage("The starter shows only the menus main and footer, so rename or show these:", menu!);
        }
    }

    private PageRecord RecordOf(SourcePage page, string body)
    {
        var record = new PageRecord(langs[page.Lang], nodeOf[page].Id)
        {
            Cells =
            {
                ["pageId"] = page.PageId,
                ["title"] = page.Title,
                ["description"] = page.Description,
                ["body"] = body,
                ["isDraft"] = page.IsDraft,
                ["inMenu"] = !page.IsPost,
                ["publishAt"] = page.Date,
                ["unpublishAt"] = page.Expires,
            },
            Tags = page.Tags,
        };
        record.Values.AddRange(page.Values.Where(value => value.Key != PageRecord.OriginParam));
        record.Values.Add(new(PageRecord.OriginParam, source.MarkOf(page)));
        return record;
    }

    // As in Hugo, a weight comes before none, and then the newer page before the older.
    private static int InTreeOrder(SourcePage one, SourcePage other)
    {
        static (bool, bool, long, long) KeyOf(SourcePage page) =>
            (
                page.Key != SourcePage.HomeKey,
                page.Template is not null,
                page.Weight is null or 0 ? long.MaxValue : page.Weight.Value,
                -(page.Date?.UtcTicks ?? 0)
            );

        var order = KeyOf(one).CompareTo(KeyOf(other));
        return order != 0 ? order : StringComparer.InvariantCulture.Compare(one.Title, other.Title);
    }

    private void AddLanguages(string siteDefaultLang)
    {
        var known = target.Languages;
        foreach (
            var lang in source
                .Pages.Select(page => page.Lang)
                .Prepend(source.DefaultLang)
                .Where(lang => !langs.ContainsKey(lang))
        )
        {
            var tag = LanguageTag.Parse(lang)?.ToString() ?? lang;
            langs[lang] = known.Find(other => other.Equals(tag, StringComparison.OrdinalIgnoreCase)) ?? tag;
            if (!known.Contains(langs[lang]))
            {
                var fallback = tag == langs[source.DefaultLang] ? null : langs[source.DefaultLang];
                writer.Insert(target.Schema.Lang, ("lang", tag), ("fallbackLang", fallback));
                known.Add(tag);
            }
        }

        if (!langs[source.DefaultLang].Equals(siteDefaultLang, StringComparison.OrdinalIgnoreCase))
        {
            report.Note($"The old site's default language is {langs[source.DefaultLang]}. Set DefaultLang to that.");
        }
    }

    // Where two pages want one URL, a live one gets it, and one that has a file before one that is implied.
    private (List<SourcePage> Added, List<SourcePage> Stubs) Choose()
    {
        List<SourcePage> added = [];
        List<SourcePage> stubs = [];
        var originals = source.Pages.Where(IsInDefault).Where(page => page.IsLive).Select(page => page.Key).ToHashSet();
        foreach (var page in source.Pages.OrderBy(page => (page.IsImplied, !page.IsLive, !IsInDefault(page))))
        {
            if (earlier.TryGetValue(source.MarkOf(page), out var row))
            {
                Join(page).Id ??= row.InternalId;
                page.PageId = PageIds.Clean(row.StoredId);
                Skip(page, "It has been imported before, and is left as it is now.");
            }
            else if (page is { IsStub: true, IsSection: false } && !IsInDefault(page) && originals.Contains(page.Key))
            {
                stubs.Add(page);
                Skip(page, "It is an empty stub, so readers get the default language's page.");
            }
            else if (!page.IsImplied || !pageIds.Contains(page.PageId))
            {
                Join(page);
                Claim(page);
                added.Add(page);
            }
        }

        return (added, stubs);
    }

    private bool IsInDefault(SourcePage page) => langs[page.Lang] == langs[source.DefaultLang];

    private void Skip(SourcePage page, string reason)
    {
        if (!page.IsImplied)
        {
            report.Skip(page.Origin, reason);
        }
    }

    // A second page with one key in one language stands alone.
    private Node Join(SourcePage page)
    {
        var key =
            nodes.TryGetValue(page.Key, out var known) && known.Langs.Contains(langs[page.Lang])
                ? "\0" + page.Origin
                : page.Key;
        nodes.TryAdd(key, new Node(page));
        nodes[key].Langs.Add(langs[page.Lang]);
        return nodeOf[page] = nodes[key];
    }

    private void Claim(SourcePage page)
    {
        var wanted = page.PageId;
        var isUsable = PageIds.IsReachable(wanted);
        var stem = isUsable && wanted.Length > 0 ? wanted.TrimEnd('/') : "page";
        for (var number = 2; !PageIds.IsReachable(page.PageId) || !pageIds.Add(page.PageId); number++)
        {
            page.PageId = $"{stem}-{Cell.Text(number)}{(wanted.EndsWith('/') ? "/" : "")}";
        }

        if (page.PageId != wanted)
        {
            var cause = isUsable ? "another page has" : "no page can have";
            report.Note($"{page.Origin} is at /{page.PageId}, since {cause} the URL /{wanted}.");
        }
    }

    private Node? ParentOf(Node node) =>
        node.First.ParentKey is { } key and not SourcePage.HomeKey ? nodes.GetValueOrDefault(key) : null;

    // The limit ends a cycle of parents, whose first page then goes to the top.
    private int DepthOf(Node node)
    {
        var depth = 0;
        for (var above = ParentOf(node); above is not null && depth < MaxDepth; above = ParentOf(above))
        {
            depth++;
        }

        return depth;
    }

    private void Place(Node node)
    {
        var page = node.First;
        if (node.Id is { } known)
        {
            node.Below = placer.Find(known)?.Below ?? "";
            return;
        }

        var template = page.Template ?? (page.IsSection && templates.Has(ListTemplate) ? ListTemplate : null);
        var wanted = new PagePlace(ParentOf(node)?.Below ?? "", template)
        {
            IsNotFound = page.Key == SourcePage.NotFoundKey,
            IsUnlisted = page.IsUnlisted,
            Modified = page.Modified ?? page.Date,
        };
        var place = placer.Add(wanted);
        node.Id = place.InternalId;
        node.Below = place.Below;
    }

    private void AddRedirects(List<SourcePage> added, List<SourcePage> stubs)
    {
        bool IsFree(string from) => PageIds.IsReachable(from) && !pageIds.Contains(from) && redirectIds.Add(from);

        foreach (var page in added.Concat(stubs))
        {
            var isStub = !nodeOf.TryGetValue(page, out var node);
            node ??= nodes[page.Key];

            // A stub's URL mostly is the one that the fallback page gets anyway.
            var fallbackId = PageIds.Fallback(node.First.PageId, langs[node.First.Lang], page.Lang);
            var needsOwn = isStub && !page.PageId.Equals(fallbackId, StringComparison.OrdinalIgnoreCase);
            var aliases = needsOwn ? page.Aliases.Append(page.PageId).Distinct() : page.Aliases.Except([page.PageId]);
            foreach (var alias in aliases)
            {
                if (IsFree(alias))
                {
                    writer.Insert(
                        target.Schema.Redirects,
                        ("pageId", alias),
                        ("lang", langs[page.Lang]),
                        ("internalId", node.Id)
                    );
                    report.Redirects++;
                }
                else if (!isStub)
                {
                    report.Note($"{page.Origin} gets no redirect from /{alias}, since that URL is taken.");
                }
            }
        }

        // The server itself corrects a slash that is missing or too much.
        bool IsLoop(SourceRedirect redirect) => redirect.Url?.Trim('/') == PageIds.Encode(redirect.From).Trim('/');

        foreach (var (from, url, status) in source.Redirects.Where(one => !IsLoop(one) && IsFree(one.From)))
        {
            (string, object?)[] cells = [("pageId", from), ("url", url)];
            writer.Insert(target.Schema.Redirects, status is null or 301 ? cells : [.. cells, ("status", status)]);
            report.Redirects++;
        }
    }

    /// <summary>A page across its languages.</summary>
    private sealed class Node(SourcePage first)
    {
        public SourcePage First => first;

        public List<string> Langs { get; } = [];

        public long? Id { get; set; }

        /// <summary>The lineage of its children, once it has its place.</summary>
        public string? Below { get; set; }
    }
}
