using PageLookup.Images.Pictures;
using PageLookup.Images.Serving;
using PageLookup.Objects;
using PageLookup.Publishing.Files;
using PageLookup.Rendering;
using PageLookup.Rendering.Markdown;

namespace PageLookup.Images.Templates;

/// <summary>The <c>image</c> filter, and the same for the pictures of a body. They read only headers.</summary>
internal sealed class PictureFilters(PublicFiles files, PictureHeaders headers, KnownShapes shapes, PictureStore store)
{
    public PictureObject? Image(RenderContext context, string reference, Member call) =>
        reference.Trim().Length == 0 ? null : Find(context, reference.Trim(), ShapeOf(call));

    public string Resize(RenderContext context, string html, long width)
    {
        var shape = new Shape(Side(width, "image_width"), 0);
        return HtmlLinks.RewriteImages(html, attributes => Resize(context, attributes, shape));
    }

    private static Shape ShapeOf(Member call)
    {
        if (call.Arguments is [_, ..])
        {
            throw new ArgumentException("image takes only options with names, such as width: 800.");
        }

        call.AllowOptions("image", "width", "height", "crop", "format");
        var format = Cell.Text(call.Option("format")).ToLowerInvariant() switch
        {
            "" or "webp" => "webp",
            "jpeg" or "jpg" => "jpeg",
            "png" => "png",
            var other => throw new ArgumentException($"The option format: needs webp, jpeg or png, not '{other}'."),
        };
        var shape = new Shape(
            Side(call.Count("width"), "width"),
            Side(call.Count("height"), "height"),
            call.Flag("crop"),
            format
        );
        return shape.IsValid ? shape : throw new ArgumentException("The option crop: needs both width: and height:.");
    }

    private static int Side(long? pixels, string option) =>
        pixels is null or (> 0 and <= Shape.MaxSide)
            ? (int)(pixels ?? 0)
            : throw new ArgumentException($"The option {option}: needs a number from 1 to {Shape.MaxSide}.");

    // A relative address counts from the page whose text it is in.
    private static string? NameOf(RenderContext context, string address)
    {
        var urls = context.Urls;
        var page = $"{urls.Folder}/{PageIds.Encode(context.Page?.SourceId ?? "")}";
        var url = address is ['/', not '/', ..] ? address : urls.Resolve(address, page);
        return url.StartsWith('/') || TypedUrls.External(url) is not null ? urls.PageIdOf(url) : null;
    }

    private bool Resize(RenderContext context, OrderedDictionary<string, string> attributes, Shape shape)
    {
        // An author who gives a srcset has made the sizes already, and a shortcode's output is not known yet.
        var address = attributes.GetValueOrDefault("src", "");
        if (
            address.Length == 0
            || attributes.ContainsKey("srcset")
            || ShortcodeTag.Placeholders.IsMatch(address)
            || NameOf(context, address) is not { } name
        )
        {
            return false;
        }

        var picture = Find(context, name, shape);
        if (picture.IsResized)
        {
            attributes["src"] = picture.Url;
            attributes["srcset"] = picture.SourceSet;
            attributes.TryAdd("sizes", picture.Sizes);
        }

        if (picture.Size is { } size && !attributes.ContainsKey("width") && !attributes.ContainsKey("height"))
        {
            attributes["width"] = Cell.Text(size.Width);
            attributes["height"] = Cell.Text(size.Height);
        }

        attributes.TryAdd("loading", "lazy");
        return true;
    }

    private PictureObject Find(RenderContext context, string reference, Shape shape)
    {
        var urls = context.Urls;
        if (urls.PageIdOf(reference) is not { } name)
        {
            return new PictureObject(urls.Link(reference), null);
        }

        var file = files.Use(context, reference);
        var header = headers.Of(name, file);

        // A missing file is found with the page's other links.
        if (file is not null && header.Fault is { } fault)
        {
            context.Report?.Invoke(TextProblem.BadPicture, $"The picture /{name} {fault}.");
        }

        if (file is null || header is not { Version: not null, Size: { } size })
        {
            return new PictureObject(file is null ? urls.Link(reference) : urls.Path(file.Name), header.Size);
        }

        return new PictureObject(size, shape, wanted => UrlOf(context, file, Variant.Of(file.Name, header, wanted)));
    }

    private string UrlOf(RenderContext context, StaticFile file, Variant variant)
    {
        shapes.Add(variant.Shape);
        context.NoteGeneratedFile?.Invoke(
            new GeneratedFile(
                variant.Path,
                file.Name,
                () => store.ReadOrMake(variant, file),
                () => Resizer.Resize(file, new Shape(1, 1))
            )
        );
        return context.Urls.Path(variant.Path);
    }
}
