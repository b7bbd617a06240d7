using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.Extensions.DependencyInjection;
using PageLookup.Rendering;
using PageLookup.Web;

namespace PageLookup;

/// <summary>
/// A check before an action or any other endpoint. A refusal is a plain page, unless it names the application's own,
/// which gets the loop <c>problems</c>.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public abstract class ActionGuardAttribute : Attribute
{
    private protected ActionGuardAttribute() { }

    /// <summary>The page row to show on a refusal, in the visitor's language. With 0 there is none.</summary>
    public long InternalId { get; set; }

    /// <summary>The template to show on a refusal.</summary>
    public string? Template { get; set; }

    /// <summary>The answer to a request that must not go on, or null. It is also an <see cref="IResult"/>.</summary>
    internal abstract Task<IActionResult?> CheckAsync(HttpContext http);

    /// <summary>Why it cannot guard this endpoint, or null.</summary>
    internal virtual string? SetUpProblem(Endpoint endpoint) => null;

    /// <summary>Whether MVC runs it as a filter of this endpoint.</summary>
    internal bool IsFilterOf(Endpoint endpoint) =>
        endpoint
            .Metadata.GetMetadata<ControllerActionDescriptor>()
            ?.FilterDescriptors.Any(filter => Equals(filter.Filter)) == true;

    private protected async Task<IActionResult> RefuseAsync(
        HttpContext http,
        int status,
        string title,
        string reason,
        IReadOnlyList<string> problems
    )
    {
        http.Dependencies().MakePrivate();
        if (await OwnPageAsync(http.RequestServices) is not { } view)
        {
            return new PlainResult(status, title, problems);
        }

        view.StatusCode = status;
        var rows = problems
            .Select(problem => new Dictionary<string, object?> { ["message"] = new VisitorText(problem) })
            .ToList();
        return view.With("reason", reason).With("problems", rows);
    }

    private async Task<TemplateView?> OwnPageAsync(IServiceProvider services)
    {
        if (InternalId == 0 && Template is null)
        {
            return null;
        }

        var pages = services.GetRequiredService<SitePages>();
        var lang = await pages.LanguageAsync();
        if (Template is not null)
        {
            var view = services.GetRequiredService<SiteTemplates>().Load(Template);
            view.Lang = lang;
            return view;
        }

        return await pages.FindAsync(lang, InternalId, settings => settings.HandleNotFound = false)
            ?? await pages.FindAsync(services.GetRequiredService<PageSettings>().DefaultLang, InternalId, settings =>
                settings.HandleNotFound = false
            );
    }
}
