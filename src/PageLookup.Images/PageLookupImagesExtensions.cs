using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using PageLookup.Images.Serving;
using PageLookup.Images.Templates;

namespace PageLookup;

/// <summary>Adds resized pictures to a site.</summary>
public static class PageLookupImagesExtensions
{
    /// <summary>
    /// Adds the filter <c>image</c>, the option <c>image_width:</c> of <c>markdown</c>, and the endpoint that serves
    /// their pictures.
    /// </summary>
    public static PageLookupBuilder AddImages(this PageLookupBuilder site)
    {
        site.Services.TryAddSingleton<PictureHeaders>();
        site.Services.TryAddSingleton<KnownShapes>();
        site.Services.TryAddSingleton<PictureFolder>();
        site.Services.TryAddSingleton<PictureStore>();
        site.Services.TryAddSingleton<PictureFilters>();
        site.Registrations.PackagedFilters["image"] = (context, text, call) =>
            context.Services.GetRequiredService<PictureFilters>().Image(context, text, call);
        site.Registrations.ResizePictures = (context, html, width) =>
            context.Services.GetRequiredService<PictureFilters>().Resize(context, html, width);
        site.AddController<PictureController>();
        return site;
    }
}
