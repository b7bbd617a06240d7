using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;
using PageLookup.Objects;
using PageLookup.Publishing;
using PageLookup.Rendering;
using PageLookup.Web;

namespace PageLookup;

/// <summary>
/// A template of any engine with its parameters. Return it from an action or a minimal API, or render it to a string.
/// </summary>
public sealed class TemplateView : IActionResult, IResult
{
    private readonly PreparedView prepared;
    private readonly int untouched;

    internal TemplateView(PreparedView prepared)
    {
        this.prepared = prepared;
        untouched = prepared.Parameters.Version;
        StatusCode = prepared.Status;
    }

    /// <summary>The top-level variables. They start as the shared parameters and the page's columns.</summary>
    public TemplateParameters Parameters => prepared.Parameters;

    /// <summary>The page's row, or null for a template without one.</summary>
    public Page? Page => prepared.Context.Page;

    /// <summary>The status of the response.</summary>
    public int StatusCode { get; set; }

    /// <summary>
    /// The language of values, loops and menus. Setting it has no effect on a page, whose row decides.
    /// </summary>
    public string Lang
    {
        get => prepared.Context.Lang;
        set => prepared.Context.Lang = value;
    }

    /// <summary>
    /// Whether the parameters that the action set are the same for every visitor. Unless it is set, a view with such
    /// parameters is sent as <c>private, no-store</c>.
    /// </summary>
    public bool Cacheable { get; set; }

    /// <summary>Sets a parameter, and returns this view.</summary>
    public TemplateView With(string name, object? value)
    {
        Parameters[name] = value;
        return this;
    }

    /// <summary>
    /// Sets a parameter for each one of the request's query, and returns this view. Both engines escape them, and none
    /// replaces a parameter or a smart object.
    /// </summary>
    public TemplateView WithQuery()
    {
        var context = prepared.Context;
        context.Dependencies.MakePrivate();
        foreach (var (name, value) in context.Visit?.RequestObject("request") as Dictionary<string, object?> ?? [])
        {
            var isObject = ObjectBinder.Find(context, new Member(name, IgnoreCase: true)) is not null;
            if (!isObject && !Parameters.Names.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                Parameters[name] = value;
            }
        }

        return this;
    }

    /// <summary>Renders the template.</summary>
    /// <exception cref="TemplateException">The template is missing or broken.</exception>
    public async Task<string> RenderAsync() => await prepared.RenderTextAsync();

    /// <inheritdoc />
    public Task ExecuteAsync(HttpContext httpContext) =>
        httpContext
            .RequestServices.GetRequiredService<Failures>()
            .GuardAsync(httpContext, async http =>
            {
                if (!ResponseWriter.IsRead(http.Request) || (Parameters.Version != untouched && !Cacheable))
                {
                    prepared.Context.Dependencies.MakePrivate();
                }
                var page = await (prepared with { Status = StatusCode }).RenderAsync();
                http.RequestServices.GetRequiredService<SecurityHeaders>().Apply(http.Response);
                await http.RequestServices.GetRequiredService<ResponseWriter>().WriteAsync(http, page);
            });

    /// <inheritdoc />
    public Task ExecuteResultAsync(ActionContext context) => ExecuteAsync(context.HttpContext);
}
