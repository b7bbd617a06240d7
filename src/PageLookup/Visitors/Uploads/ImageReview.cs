using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;

namespace PageLookup.Visitors.Uploads;

/// <summary>
/// Decides whether an upload is kept: first by its content and name, then by the application's filters.
/// </summary>
internal static class ImageReview
{
    private const string NoImage = "The file is not a PNG, JPEG, GIF, WebP or AVIF image.";

    private static readonly FileExtensionContentTypeProvider KnownTypes = new()
    {
        Mappings =
        {
            [".avif"] = "image/avif",
            [".heic"] = "image/heic",
            [".php"] = "text/x-php",
        },
    };

    public static async Task<Verdict> RunAsync(
        string name,
        byte[] bytes,
        IEnumerable<Func<UploadedImage, ValueTask>> filters
    )
    {
        if (ImageType.Of(bytes) is not { } type)
        {
            return new Verdict.Refused(StatusCodes.Status415UnsupportedMediaType, NoImage);
        }

        var extension = Path.GetExtension(name.Split('/', '\\')[^1]).ToLowerInvariant();
        var fits = type.Extensions.Contains(extension);
        if (!fits && KnownTypes.Mappings.ContainsKey(extension))
        {
            var mismatch = $"The file's name ends in {extension}, but its content is {type.ContentType}.";
            return new Verdict.Refused(StatusCodes.Status415UnsupportedMediaType, mismatch);
        }

        if (!type.IsWhole(bytes))
        {
            return new Verdict.Refused(StatusCodes.Status415UnsupportedMediaType, "The image is cut short.");
        }

        var image = new UploadedImage(ImageFolder.SafeStem(name) + (fits ? extension : type.Extensions[0]), bytes);
        foreach (var filter in filters)
        {
            await filter(image);
            if (image.Refusal is { } reason)
            {
                return new Verdict.Refused(StatusCodes.Status422UnprocessableEntity, reason);
            }
        }

        return ImageType.Of(image.Bytes.Span) is { } filtered
            ? new Verdict.Accepted(image, filtered.ExtensionFor(image.Name))
            : new Verdict.Refused(StatusCodes.Status415UnsupportedMediaType, NoImage);
    }
}

internal abstract record Verdict
{
    public sealed record Accepted(UploadedImage Image, string Extension) : Verdict;

    public sealed record Refused(int Status, string Reason) : Verdict;
}
