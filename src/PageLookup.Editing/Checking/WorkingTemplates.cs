using PageLookup.Editing.Offline;
using PageLookup.Rendering;

namespace PageLookup.Editing.Checking;

/// <summary>Chooses the template that a repair names. An old site has none of the starter's.</summary>
internal sealed class WorkingTemplates(CheckQueries queries, OfflineSite site)
{
    private const string Page = "page.sbnhtml";
    private const string NotFound = "not-found.sbnhtml";

    public string ForPage => field ??= Works(Page) ? Page : InUse().FirstOrDefault(Works, Page);

    public string ForNotFound => Works(NotFound) ? NotFound : ForPage;

    private IEnumerable<string> InUse() => queries.Templates().Select(row => Cell.Text(row.Template));

    private bool Works(string name) => site.Templates.Get(new TemplateName(name)).Error is null;
}
