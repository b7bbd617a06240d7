using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewComponents;
using Microsoft.AspNetCore.Mvc.ViewEngines;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using PageLookup.Objects;

namespace PageLookup.Web;

/// <summary>Runs an ASP.NET Core view component outside a Razor view.</summary>
internal static class ViewComponents
{
    /// <summary>
    /// Its HTML, or null if the application has no such component. The containing template's parameters are its
    /// <c>ViewData</c>.
    /// </summary>
    public static async Task<string?> InvokeAsync(HttpContext http, string name, ComponentContext call)
    {
        var services = http.RequestServices;
        if (services.GetService<IViewComponentSelector>()?.SelectComponent(name) is not { } descriptor)
        {
            return null;
        }

        // A parameter of type ComponentContext is filled in. The others take the template's arguments in order.
        var given = new Queue<object?>(call.Arguments);
        var arguments = descriptor
            .Parameters.Where(p => p.ParameterType == typeof(ComponentContext))
            .ToDictionary(p => p.Name!, object? (_) => call);
        foreach (
            var parameter in descriptor
                .Parameters.Where(p => p.ParameterType != typeof(ComponentContext))
                .Take(given.Count)
        )
        {
            arguments[parameter.Name!] = Arguments.Convert(given.Dequeue(), parameter.ParameterType);
        }

        var viewData = new ViewDataDictionary(
            services.GetRequiredService<IModelMetadataProvider>(),
            new ModelStateDictionary()
        );
        foreach (var (key, value) in call.Parameters)
        {
            viewData[key] = value;
        }

        await using var output = new StringWriter();
        var action = new ActionContext(http, http.GetRouteData(), new ActionDescriptor());
        var tempData = services.GetRequiredService<ITempDataDictionaryFactory>().GetTempData(http);
        var helper = services.GetRequiredService<IViewComponentHelper>();
        ((IViewContextAware)helper).Contextualize(
            new ViewContext(action, new NoView(), viewData, tempData, output, new HtmlHelperOptions())
        );
        (await helper.InvokeAsync(descriptor.TypeInfo.AsType(), arguments)).WriteTo(output, HtmlEncoder.Default);
        return output.ToString();
    }

    // A ViewContext insists on a view, and a component never renders the one that contains it.
    private sealed class NoView : IView
    {
        public string Path => "";

        public Task RenderAsync(ViewContext context) => Task.CompletedTask;
    }
}
