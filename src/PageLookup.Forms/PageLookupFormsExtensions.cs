using System.Data.Common;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using PageLookup.Forms.Posting;
using PageLookup.Forms.Showing;
using PageLookup.Forms.Tables;
using PageLookup.Web;
using PageLookup.Web.Routing;

namespace PageLookup;

/// <summary>Adds forms to a site.</summary>
public static class PageLookupFormsExtensions
{
    /// <summary>Makes a form of each table <c>form_NAME</c>, which the shortcode <c>form</c> shows.</summary>
    /// <param name="site">The site.</param>
    /// <param name="connect">
    /// Gives a new, closed connection to the forms' database. It needs only INSERT on them.
    /// </param>
    public static PageLookupBuilder AddForms(this PageLookupBuilder site, Func<DbConnection> connect)
    {
        site.Services.TryAddSingleton(_ => new FormDatabase(connect));
        site.Services.TryAddSingleton<FormCatalog>();
        site.Services.TryAddSingleton<FormMail>();
        site.Services.TryAddSingleton<RecentPosts>();
        site.Services.TryAddScoped<Posted>();
        site.Services.TryAddSingleton(provider => new FormRequests(http =>
            provider.GetRequiredService<SiteActions>().RunAsync<FormController>(http)
        ));
        site.Registrations.Packaged["forms"] = context => new FormsObject(context);
        site.Registrations.Templates["shortcodes/form"] = FormTexts.Resource("form.sbnhtml");
        site.AddController<FormController>();
        return site;
    }
}
