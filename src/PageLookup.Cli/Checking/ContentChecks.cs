using PageLookup.Cli.Data;
using PageLookup.Cli.Serving;
using PageLookup.Data;
using PageLookup.Pages;

namespace PageLookup.Cli.Checking;

/// <summary>The rows of pages, lang, values and loops.</summary>
internal sealed class ContentChecks(CheckQueries queries, Repairs repairs, OfflineSite site)
{
    public IEnumerable<Finding> Run() =>
        Languages()
            .Concat(queries.PagesWithoutStructure().Select(NoStructure))
            .Concat(queries.PagesWithoutLang().Select(NoLang))
            .Concat(queries.DuplicateIds().Select(DuplicateId))
            .Concat(queries.Pages().SelectMany(Page))
            .Concat(Duplicates("page-duplicate", "pages", "lang", "internalId"))
            .Concat(Duplicates("structure-duplicate", "structure", "internalId"))
            .Concat(Duplicates("value-duplicate", "values", "lang", "internalId", "param"))
            .Concat(
                Duplicates("loop-duplicate", "loops", "lang", "internalId", "loopName", "lineage", "rank", "param")
            );

    private static (string, object?)[] Key(Row page) => [("lang", page["lang"]), ("internalId", page["internalId"])];

    private string Name(Row page) => repairs.Name("pages", ("pageId", page["pageId"]));

    private Finding NoStructure(Row page) =>
        new(
            "page-no-structure",
            Name(page),
            $"The page has no structure row for internalId {page.Text("internalId")}, so it is a 404.",
            repairs.Insert(
                "structure",
                ("internalId", page["internalId"]),
                ("template", "page.sbnhtml"),
                ("lastmod", Cell.Text(DateTime.UtcNow.Date)),
                ("changefreq", "weekly"),
                ("lineage", ""),
                ("rank", 1000 + page.Number("internalId"))
            )
        );

    private Finding NoLang(Row page) =>
        new(
            "page-no-lang",
            Name(page),
            $"The page has no lang row for '{page.Text("lang")}', so it is a 404.",
            repairs.Insert("lang", ("lang", page["lang"]), ("collation", ""))
        );

    private Finding DuplicateId(Row page) =>
        new(
            "id-duplicate",
            Name(page),
            "Another page has the same id, and only one of them can be shown.",
            repairs.Update("pages", ("pageId", $"{page.Text("pageId")}-{page.Text("place")}"), Key(page))
        );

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
                    $"Use a tag such as {language.Parts?.ToString() ?? "de or pt-BR"}, here and in the pages, values and loops."
                );
            }

            if (
                language.Row!.Text("fallbackLang").Trim() is { Length: > 0 } fallback
                && site.Site.Languages.Find(fallback) is null
            )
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

    private IEnumerable<Finding> Page(Row row)
    {
        var id = PageIds.Clean(row.Text("pageId"));
        var fault =
            row["pageId"] is null || !PageIds.IsReachable(row.Text("pageId")) ? "No URL leads to this id."
            : (id.Contains('.') || id.EndsWith('/')) && site.HasFile(id) ? "A file is served at this path instead."
            : null;
        if (fault is not null)
        {
            var reachable = $"{row.Text("lang")}/page-{row.Text("internalId")}";
            yield return new(
                "id-unreachable",
                Name(row),
                fault,
                repairs.Update("pages", ("pageId", reachable), Key(row))
            );
        }

        foreach (
            var column in site.Site.Snapshot.Schema.ScheduleColumns.Where(column =>
                row[column + " is unreadable"] is not null
            )
        )
        {
            var message =
                $"The {column} '{row.Text(column)}' is not a date such as 2027-03-01 09:00, so the page is hidden.";
            yield return new("date-invalid", Name(row), message, repairs.Update("pages", (column, null), Key(row)));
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
}
