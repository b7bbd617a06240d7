using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Controllers;
using PageLookup.Publishing;
using PageLookup.Rendering;
using PageLookup.Web;
using PageLookup.Web.Routing;

namespace PageLookup;

/// <summary>Loads templates of any engine from an application's own actions, with no page row.</summary>
public sealed class SiteTemplates
{
    private readonly SiteRequests requests;
    private readonly ViewFactory views;
    private readonly IHttpContextAccessor accessor;
    private readonly Func<ControllerActionDescriptor, string>? namingRule;

    internal SiteTemplates(
        SiteRequests requests,
        ViewFactory views,
        IHttpContextAccessor accessor,
        Func<ControllerActionDescriptor, string>? namingRule
    )
    {
        this.requests = requests;
        this.views = views;
        this.accessor = accessor;
        this.namingRule = namingRule;
    }

    private HttpContext Http =>
        accessor.HttpContext ?? throw new InvalidOperationException("Templates can be loaded only during a request.");

    /// <summary>The template that is named after the current action, by default <c>CONTROLLER/ACTION</c>.</summary>
    public TemplateView Load() =>
        SiteActions.OfApplication(Http) is { } action
            ? Load(namingRule?.Invoke(action) ?? $"{action.ControllerName}/{action.ActionName}")
            : throw new InvalidOperationException(
                "This request is not handled by a controller's action, so the template needs a name."
            );

    /// <summary>
    /// The template with this path in the first template folder that has it. The extension may be left out.
    /// </summary>
    public TemplateView Load(string name) => new(views.Template(requests.Read(Http), new TemplateName(name)));

    /// <summary>A template from text, which is parsed for each render.</summary>
    /// <param name="text">The template. It must not come from a visitor.</param>
    /// <param name="extension">
    /// Chooses the engine, as for a file: <c>.sbnhtml</c>, <c>.tmpl</c> or a registered one.
    /// </param>
    public TemplateView FromString(string text, string? extension = null) =>
        new(views.Text(requests.Read(Http), text, extension));
}
