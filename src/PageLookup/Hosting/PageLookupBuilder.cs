using System.Data.Common;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using PageLookup.Rendering;
using PageLookup.Web.Routing;

namespace PageLookup;

/// <summary>
/// Sets up a site. <c>cacheable</c> promises that the code gives every visitor the same result until the database
/// changes.
/// </summary>
public sealed class PageLookupBuilder
{
    internal PageLookupBuilder(IServiceCollection services) => Services = services;

    /// <summary>The application's services.</summary>
    public IServiceCollection Services { get; }

    /// <summary>Registrations whose names are settings, and so must wait for them.</summary>
    internal List<Action<PageLookupOptions>> OnceConfigured { get; } = [];

    internal SiteControllers Controllers { get; } = new();

    internal Registrations Registrations { get; } = new();

    internal Func<DbConnection>? Connect { get; private set; }

    internal string? PageQuery { get; private set; }

    internal string? SitemapQuery { get; private set; }

    internal Func<ControllerActionDescriptor, string>? TemplateNamingRule { get; private set; }

    /// <summary>Whether code that is cacheable may read tables of the application's own.</summary>
    internal bool ReadsOtherTables =>
        PageQuery is not null
        || SitemapQuery is not null
        || Registrations.Objects.Values.Any(one => one.Cacheable)
        || Registrations.Components.Values.Any(one => one.Cacheable);

    /// <summary>
    /// Takes connections from this source. By default they come from the <see cref="DbDataSource"/> in the container.
    /// </summary>
    public PageLookupBuilder UseDatabase(DbDataSource source) => UseDatabase(source.CreateConnection);

    /// <summary>Takes connections from this factory, which gives a new, closed one each time.</summary>
    public PageLookupBuilder UseDatabase(Func<DbConnection> connect) => Then(() => Connect = connect);

    /// <summary>
    /// Replaces the page query. It takes <c>@pageId</c> and gives at least <c>template</c>, and for smart objects
    /// <c>lang</c> and <c>internalId</c>.
    /// </summary>
    public PageLookupBuilder UsePageQuery(string sql) => Then(() => PageQuery = sql);

    /// <summary>
    /// Replaces the sitemap query. It gives <c>pageId</c>, and may give <c>lastmod</c>, <c>changefreq</c> and
    /// <c>priority</c>.
    /// </summary>
    public PageLookupBuilder UseSitemapQuery(string sql) => Then(() => SitemapQuery = sql);

    /// <summary>Adds a smart object that a delegate loads.</summary>
    public PageLookupBuilder AddObject(string name, Func<SmartObjectContext, object?> load, bool cacheable = false) =>
        AddAsyncObject(name, context => new(load(context)), cacheable);

    /// <summary>Adds a smart object that an asynchronous delegate loads.</summary>
    public PageLookupBuilder AddAsyncObject(
        string name,
        Func<SmartObjectContext, ValueTask<object?>> load,
        bool cacheable = false
    ) => Then(() => Registrations.Objects[name] = new(load, cacheable));

    /// <summary>Adds a smart object from the container. It is scoped unless it is registered already.</summary>
    public PageLookupBuilder AddObjectFromServices<T>(string name, bool cacheable = false)
        where T : class, ISmartObject
    {
        Services.TryAddScoped<T>();
        return AddAsyncObject(name, context => context.Services.GetRequiredService<T>().LoadAsync(context), cacheable);
    }

    /// <summary>Adds a Scriban filter. Its result is escaped unless it is an <c>HtmlString</c>.</summary>
    public PageLookupBuilder AddFilter(string name, Delegate filter, bool cacheable = false) =>
        Then(() => Registrations.Filters[name] = new(filter, cacheable));

    /// <summary>Adds a component, which gives HTML, for templates to embed.</summary>
    public PageLookupBuilder AddComponent(
        string name,
        Func<ComponentContext, ValueTask<string>> render,
        bool cacheable = false
    ) => Then(() => Registrations.Components[name] = new(render, cacheable));

    /// <summary>Sets the rule by which <see cref="SiteTemplates.Load()"/> names an action's template.</summary>
    public PageLookupBuilder UseTemplateNames(Func<ControllerActionDescriptor, string> rule) =>
        Then(() => TemplateNamingRule = rule);

    /// <summary>
    /// Adds a filter that gives the text to parse for a template or an included file. It runs again only when the file
    /// changes.
    /// </summary>
    public PageLookupBuilder BeforeParse(Func<TemplateSource, string> filter) =>
        Then(() => Registrations.BeforeParse.Add(filter));

    /// <summary>Adds an engine for the templates with this extension.</summary>
    public PageLookupBuilder AddEngine(string extension, ITemplateEngine engine) =>
        Then(() => Registrations.Engines["." + extension.TrimStart('.')] = engine);

    /// <summary>Adds a data provider for one file page, named as in its folder: <c>shop/_default.html</c>.</summary>
    public PageLookupBuilder AddFilePageData(
        string filePage,
        Func<FilePageContext, ValueTask> provide,
        bool cacheable = false
    ) => Then(() => Registrations.FilePageData[filePage.TrimStart('/')] = new(provide, cacheable));

    /// <summary>
    /// Adds a hook that sees and changes the parameters of every template. Hooks run in the order in which they were
    /// added.
    /// </summary>
    public PageLookupBuilder BeforeRender(Func<RenderEvent, ValueTask> hook, bool cacheable = false) =>
        Then(() => Registrations.BeforeRender.Add(new(hook, cacheable)));

    /// <summary>Adds a hook that sees and changes the output of every template.</summary>
    public PageLookupBuilder AfterRender(Func<RenderEvent, ValueTask> hook, bool cacheable = false) =>
        Then(() => Registrations.AfterRender.Add(new(hook, cacheable)));

    /// <summary>Adds a hook that runs whenever a parameter is set.</summary>
    public PageLookupBuilder OnParameterSet(Action<ParameterEvent> hook, bool cacheable = false) =>
        Then(() => Registrations.ParameterSet.Add(new(hook, cacheable)));

    /// <summary>Adds a controller that is mapped with the site's own.</summary>
    internal void AddController<T>()
        where T : class
    {
        Services.TryAddTransient<T>();
        Controllers.Types.Add(typeof(T));
    }

    private PageLookupBuilder Then(Action change)
    {
        change();
        return this;
    }
}
