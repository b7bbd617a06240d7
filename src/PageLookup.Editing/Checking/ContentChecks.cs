using PageLookup.Editing.Offline;
using PageLookup.Editing.Tree;

namespace PageLookup.Editing.Checking;

/// <summary>The rows of pages, lang, values and loops.</summary>
internal sealed class ContentChecks(CheckQueries queries, Repairs repairs, OfflineSite site)
{
    public IEnumerable<Finding> Run() =>
        Languages()
            .Concat(WithoutStructure())
            .Concat(queries.Tree.PagesWithoutLang().Select(NoLang))
            .Concat(queries.DuplicateIds().Select(DuplicateId))
            .Concat(queries.Pages().SelectMany(Page))
            .Concat(new MessageChecks(queries, repairs, site.Site.Languages).Run())
            .Concat(LanguagesWithoutValues())
            .Concat(queries.OrphanedTags().Select(OrphanedTag))
            .Concat(Duplicates("page-duplicate", "pages", "lang", "internalId"))
            .Concat(Duplicates("structure-duplicate", "structure", "internalId"))
            .Concat(Duplicates("value-duplicate", "values", "lang", "internalId", "param"))
            .Concat(
                Duplicates("loop-duplicate", "loops", "lang", "internalId", "loopName", "lineage", "rank", "param")
            );

    private static (string, object?)[] Key(CheckedPage page) => [("lang", page.Lang), ("internalId", page.InternalId)];

    private string Name(CheckedPage page) => repairs.Name("pages", ("pageId", page.PageId));

    private IEnumerable<Finding> WithoutStructure()
    {
        // The connection can run no other query while it reads the pages.
        var template = new WorkingTemplates(queries, site).ForPage;
        foreach (var page in queries.Tree.PagesWithoutStructure())
        {
            yield return NoStructure(page, template);
        }
    }

    private Finding NoStructure(CheckedPage page, string template) =>
        new(
            "page-no-structure",
            Name(page),
            $"The page has no structure row for internalId {page.InternalId}, so it is a 404.",
            repairs.AddStructure(page.InternalId, template)
        );

    private Finding NoLang(CheckedPage page) =>
        new(
            "page-no-lang",
            Name(page),
            $"The page has no lang row for '{page.Lang}', so it is a 404.",
            repairs.InsertUnlessThere("lang", ("lang", page.Lang), ("collation", ""))
        );

    private Finding DuplicateId(CheckedPage page) =>
        new(
            "id-duplicate",
            Name(page),
            "Another page has the same id, and only one of them can be shown.",
            repairs.Update("pages", ("pageId", $"{page.StoredId}-{page.Place}"), Key(page))
        );

    private Finding OrphanedTag(TagRow row)
    {
        (string, object?)[] key =
        [
            ("internalId", row.InternalId),
            ("lang", row.Lang is "" ? null : row.Lang),
            ("tag", row.Tag),
        ];
        const string Message = "The tag is for a page or a language that does not exist.";
        return new Finding(
            "tag-orphan",
            repairs.Name("tags", key),
            Message,
            repairs.Delete("tags", key),
            Severity.Warning
        );
    }

    private IEnumerable<Finding> Languages()
    {
        foreach (var language in site.Site.Languages.All)
        {
            var (tag, key) = (language.Tag, ("lang", (object?)language.Tag));
            if (language.Parts is null || tag.AsSpan().ContainsAny('_', ' '))
            {
                yield return new(
                    "lang-invalid",
                    repairs.Name("lang", key),
                    $"'{tag}' is not a BCP 47 language tag.",
                    $"Use a tag such as {language.Parts?.ToString() ?? "de or pt-BR"}, "
                        + "here and in the pages, values and loops."
                );
            }

            if (language.FallbackTag is { Length: > 0 } fallback && site.Site.Languages.Find(fallback) is null)
            {
                yield return new(
                    "fallback-unknown",
                    repairs.Name("lang", key),
                    $"The fallbackLang '{fallback}' has no lang row.",
                    repairs.Update("lang", ("fallbackLang", null), key)
                );
            }
        }
    }

    private IEnumerable<Finding> Page(CheckedPage row)
    {
        var id = PageIds.Clean(row.StoredId);
        var fault = row switch
        {
            _ when row.PageId is null || !PageIds.IsReachable(row.StoredId) => "No URL leads to this id.",
            _ when site.Files.Find(id) is not null => "A file is served at this path instead.",
            _ => null,
        };
        if (fault is not null)
        {
            var reachable = $"{row.Lang}/page-{row.InternalId}";
            yield return new(
                "id-unreachable",
                Name(row),
                fault,
                repairs.Update("pages", ("pageId", reachable), Key(row))
            );
        }

        foreach (var column in site.Site.Snapshot.Schema.ScheduleColumns)
        {
            if (row.Unreadable(column) is { } typed)
            {
                var message = $"The {column} '{typed}' is not a date such as 2027-03-01 09:00, so the page is hidden.";
                yield return new("date-invalid", Name(row), message, repairs.Update("pages", (column, null), Key(row)));
            }
        }
    }

    private IEnumerable<Finding> Duplicates(string id, string role, params string[] columns) =>
        queries
            .Duplicates(role, columns)
            .Select(row => row.Names.Select(name => (name, row[name])).ToArray())
            .Select(key => new Finding(
                id,
                repairs.Name(role, key),
                "More than one row has this key, and only one of them counts.",
                repairs.KeepOne(role, key)
            ));

    private IEnumerable<Finding> LanguagesWithoutValues()
    {
        var names = queries.SiteValues().ToLookup(row => row.Lang, row => row.Param, StringComparer.OrdinalIgnoreCase);
        var source = site.Site.DefaultLanguage.Tag;
        foreach (var language in site.Site.Languages.All)
        {
            var missing = names[source]
                .Except(language.Chain.SelectMany(tag => names[tag]))
                .Order(StringComparer.Ordinal)
                .ToList();
            if (missing.Count > 0)
            {
                var list = Wording.Shorten(string.Join(", ", missing), 200);
                yield return new Finding(
                    "values-missing",
                    repairs.Name("lang", ("lang", language.Tag)),
                    $"It lacks values that '{source}' has, so its pages may have gaps: {list}.",
                    repairs.Update("lang", ("fallbackLang", source), ("lang", language.Tag)),
                    Severity.Warning
                );
            }
        }
    }
}
