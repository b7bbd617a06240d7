using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.Logging;
using PageLookup.Uploads;

namespace PageLookup.Web;

/// <summary>Takes an image from a request that is already authorized. It is held in memory until it is accepted, so an aborted upload leaves nothing.</summary>
internal sealed partial class UploadEndpoint(ImageFolder folder, PageLookupOptions options, SiteRequests requests, ILogger<UploadEndpoint> logger)
{
    private const int RoomForFields = 64 << 10;

    private static readonly FileExtensionContentTypeProvider KnownTypes = new() { Mappings = { [".avif"] = "image/avif", [".heic"] = "image/heic", [".php"] = "text/x-php" } };

    private readonly int largest = options.Uploads.MaxMegabytes << 20;

    public IReadOnlyList<Func<UploadedImage, ValueTask>> Filters { get; set; } = [];

    /// <summary>Runs once the form is read, and says whether the request came from the site's own page.</summary>
    public Func<HttpContext, Task<bool>>? IsGenuine { get; set; }

    private string TooLarge => $"The file is larger than {options.Uploads.MaxMegabytes} MB.";

    public static Task RefuseAsync(HttpContext http, int status, string reason) => AnswerAsync(http, status, new() { ["status"] = reason });

    public async Task HandleAsync(HttpContext http)
    {
        var request = http.Request;
        if (request.ContentLength > largest + RoomForFields || request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) != true)
        {
            await (request.ContentLength > largest + RoomForFields ? RefuseAsync(http, 413, TooLarge) : RefuseAsync(http, 400, "The request must be multipart/form-data, with the field 'file'."));
            return;
        }

        if (http.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
        {
            limit.MaxRequestBodySize = largest + RoomForFields;
        }

        IFormCollection form;
        try
        {
            form = await request.ReadFormAsync(new FormOptions { MultipartBodyLengthLimit = largest, MemoryBufferThreshold = largest + 1, ValueCountLimit = 32 }, http.RequestAborted);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            var isTooLarge = error is BadHttpRequestException { StatusCode: 413 } || error.Message.Contains("body length limit", StringComparison.Ordinal);
            await (isTooLarge ? RefuseAsync(http, 413, TooLarge) : RefuseAsync(http, 400, "The upload is incomplete or malformed."));
            return;
        }

        await (IsGenuine is not null && !await IsGenuine(http) ? RefuseAsync(http, 400, "The antiforgery token is missing or not valid.") : AcceptAsync(http, form));
    }

    private static Task AnswerAsync(HttpContext http, int status, Dictionary<string, string> answer)
    {
        http.Response.StatusCode = status;
        http.Response.Headers.CacheControl = "no-store";
        return http.Response.WriteAsJsonAsync(answer);
    }

    private async Task AcceptAsync(HttpContext http, IFormCollection form)
    {
        var validates = form["validate"].ToString() is not ("" or "0" or "false");
        if (validates && !folder.IsAlwaysCreated && !folder.Exists)
        {
            await RefuseAsync(http, 409, "The upload folder does not exist.");
            return;
        }

        if (form.Files.GetFiles("file") is not [{ Length: > 0 } file])
        {
            await RefuseAsync(http, 400, "The field 'file' needs one file that is not empty.");
            return;
        }

        var bytes = new byte[file.Length];
        await file.OpenReadStream().ReadExactlyAsync(bytes);
        var (image, refusal) = await FilterAsync(file.FileName, bytes);
        if (refusal is var (status, reason))
        {
            await RefuseAsync(http, status, reason);
            return;
        }

        try
        {
            var extensions = ImageType.Of(image.Bytes.Span)!.Extensions;
            var saved = await folder.SaveAsync(image.Name, extensions.FirstOrDefault(known => image.Name.EndsWith(known, StringComparison.OrdinalIgnoreCase) && known == ".jpeg") ?? extensions[0], image.Bytes);
            await AnswerAsync(http, 200, new() { ["status"] = "UPLOADED", ["image_url"] = requests.AddressOf(http).Path(saved) });
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException && !http.Response.HasStarted)
        {
            LogUnsaved(error.Message);
            await RefuseAsync(http, 409, validates ? "The upload folder is not writable." : "The image could not be saved.");
        }
    }

    private async Task<(UploadedImage Image, (int Status, string Reason)? Refusal)> FilterAsync(string name, byte[] bytes)
    {
        const string NoImage = "The file is not a PNG, JPEG, GIF, WebP or AVIF image.";
        var extension = Path.GetExtension(name.Split('/', '\\')[^1]).ToLowerInvariant();
        var type = ImageType.Of(bytes);
        var image = new UploadedImage(ImageFolder.SafeStem(name) + (type?.Extensions.Contains(extension) == true ? extension : type?.Extensions[0]), bytes);
        if (type is null || (KnownTypes.Mappings.ContainsKey(extension) && !type.Extensions.Contains(extension)))
        {
            return (image, (415, type is null ? NoImage : $"The file's name ends in {extension}, but its content is {type.ContentType}."));
        }

        foreach (var filter in Filters.TakeWhile(_ => image.Refusal is null))
        {
            await filter(image);
        }

        return (image, image.Refusal is { } reason ? (422, reason) : image.ContentType is null ? (415, NoImage) : null);
    }

    [LoggerMessage(401, LogLevel.Error, "An upload could not be saved: {Reason}")]
    private partial void LogUnsaved(string reason);
}
