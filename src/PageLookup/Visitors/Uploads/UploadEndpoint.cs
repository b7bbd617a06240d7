using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Logging;
using PageLookup.Web;

namespace PageLookup.Visitors.Uploads;

/// <summary>
/// Takes an image from a request that is already authorized. It is held in memory until it is accepted, so an aborted
/// upload leaves nothing.
/// </summary>
internal sealed partial class UploadEndpoint(
    ImageFolder folder,
    UploadOptions options,
    SiteRequests requests,
    ILogger<UploadEndpoint> logger
)
{
    private const int RoomForFields = 64 << 10;

    private readonly int maxBytes = options.MaxMegabytes << 20;

    public IReadOnlyList<Func<UploadedImage, ValueTask>> Filters { get; set; } = [];

    /// <summary>Runs once the form is read, and says whether the request came from the site's own page.</summary>
    public Func<HttpContext, Task<bool>>? IsGenuine { get; set; }

    private string TooLarge => $"The file is larger than {options.MaxMegabytes} MB.";

    public static Task RefuseAsync(HttpContext http, int status, string reason) =>
        AnswerAsync(http, status, new() { ["status"] = reason });

    public async Task HandleAsync(HttpContext http)
    {
        var request = http.Request;
        if (request.ContentLength > maxBytes + RoomForFields)
        {
            await RefuseAsync(http, 413, TooLarge);
            return;
        }

        if (request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) != true)
        {
            await RefuseAsync(http, 400, "The request must be multipart/form-data, with the field 'file'.");
            return;
        }

        if (http.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
        {
            limit.MaxRequestBodySize = maxBytes + RoomForFields;
        }

        IFormCollection form;
        try
        {
            var limits = new FormOptions
            {
                MultipartBodyLengthLimit = maxBytes,
                MemoryBufferThreshold = maxBytes + 1,
                ValueCountLimit = 32,
            };
            form = await request.ReadFormAsync(limits, http.RequestAborted);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            var isTooLarge =
                error is BadHttpRequestException { StatusCode: 413 }
                || error.Message.Contains("body length limit", StringComparison.Ordinal);
            await (
                isTooLarge
                    ? RefuseAsync(http, 413, TooLarge)
                    : RefuseAsync(http, 400, "The upload is incomplete or malformed.")
            );
            return;
        }

        var isForged = IsGenuine is not null && !await IsGenuine(http);
        await (
            isForged
                ? RefuseAsync(http, 400, "The antiforgery token is missing or not valid.")
                : AcceptAsync(http, form)
        );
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
        var verdict = await ImageReview.RunAsync(file.FileName, bytes, Filters);
        await (
            verdict is Verdict.Refused refused
                ? RefuseAsync(http, refused.Status, refused.Reason)
                : SaveAsync(http, (Verdict.Accepted)verdict, validates)
        );
    }

    private async Task SaveAsync(HttpContext http, Verdict.Accepted accepted, bool validates)
    {
        try
        {
            var image = accepted.Image;
            var bytes = options.KeepPosition ? image.Bytes : GpsPosition.RemoveFrom(image.Bytes.Span);
            var saved = await folder.SaveAsync(image.Name, accepted.Extension, bytes);
            await AnswerAsync(
                http,
                200,
                new() { ["status"] = "UPLOADED", ["image_url"] = requests.UrlsOf(http).Path(saved) }
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException && !http.Response.HasStarted)
        {
            LogUnsaved(error.Message);
            await RefuseAsync(
                http,
                409,
                validates ? "The upload folder is not writable." : "The image could not be saved."
            );
        }
    }

    [LoggerMessage(401, LogLevel.Error, "An upload could not be saved: {Reason}")]
    private partial void LogUnsaved(string reason);
}
