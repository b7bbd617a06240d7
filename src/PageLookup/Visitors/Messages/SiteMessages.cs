using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;
using PageLookup.Rendering;
using PageLookup.Web;
using PageLookup.Web.Routing;

namespace PageLookup;

/// <summary>
/// The visitor's messages. A filter by scope also matches messages that have none; one by classification matches only
/// that.
/// </summary>
public sealed class SiteMessages
{
    private const int MaxKept = 100;

    private readonly HttpContext http;
    private readonly MessageOptions options;
    private readonly VisitorSession? session;
    private readonly List<SiteMessage> ofRequest = [];

    internal SiteMessages(HttpContext http, MessageOptions options, VisitorSession? session) =>
        (this.http, this.options, this.session) = (http, options, session);

    /// <summary>Adds a message of plain text.</summary>
    /// <param name="text">The text.</param>
    /// <param name="classification">A kind of the application's choosing.</param>
    /// <param name="scopes">The page ids and action names that show it. With none, all do.</param>
    public Task PushAsync(string text, string? classification = null, params string[] scopes) =>
        PushAsync(
            new SiteMessage
            {
                Text = text,
                Classification = classification,
                Scopes = scopes,
            }
        );

    /// <summary>Adds a message. Past 100, the oldest is dropped.</summary>
    public Task PushAsync(SiteMessage message) => ChangeAsync(mayStart: true, messages =>
        {
            messages.Add(message);
            messages.RemoveRange(0, Math.Max(0, messages.Count - MaxKept));
        });

    /// <summary>The messages that match, oldest first.</summary>
    public async Task<IReadOnlyList<SiteMessage>> ListAsync(string? scope = null, string? classification = null) =>
        (await ReadAsync()).FindAll(Filter(scope, classification));

    /// <summary>Removes and gives the latest message that matches.</summary>
    public Task<SiteMessage?> PopAsync(string? scope = null, string? classification = null) =>
        PopLatestAsync(Filter(scope, classification));

    /// <summary>Removes and gives the latest message in the scope of the current action or path.</summary>
    public Task<SiteMessage?> PopHereAsync(string? classification = null)
    {
        var isHere = FilterHere(page: null);
        var isWanted = Filter(scope: null, classification);
        return PopLatestAsync(message => isHere(message) && isWanted(message));
    }

    /// <summary>Removes the messages that match.</summary>
    public Task ClearAsync(string? scope = null, string? classification = null) =>
        ChangeAsync(mayStart: false, messages => messages.RemoveAll(Filter(scope, classification)));

    /// <summary>The rows of the loop, for the page or the action that is being shown.</summary>
    internal async ValueTask<object?> ShowAsync(Page? page)
    {
        var shown = (await ReadAsync()).FindAll(FilterHere(page));
        if (options.AutoClear && shown.Count > 0 && !http.Response.HasStarted)
        {
            // Not yet: a page that fails, or a HEAD request, shows nothing.
            http.Response.OnStarting(() =>
                http.Response.StatusCode >= 500 || HttpMethods.IsHead(http.Request.Method)
                    ? Task.CompletedTask
                    : ChangeAsync(mayStart: false, messages =>
                        messages.RemoveAll(message => shown.Exists(one => one.Id == message.Id))
                    )
            );
        }

        return shown.ConvertAll(message => new Dictionary<string, object?>
        {
            [options.MessageName] = message.IsHtml ? new HtmlString(message.Text) : new VisitorText(message.Text),
            [options.ClassificationName] = message.Classification is null
                ? null
                : new VisitorText(message.Classification),
        });
    }

    private static bool IsIn(SiteMessage message, string scope) =>
        message.Scopes.Any(own => PageIds.Clean(own) == PageIds.Clean(scope));

    private static Predicate<SiteMessage> Filter(string? scope, string? classification) =>
        message =>
            (scope is null || message.Scopes.Count == 0 || IsIn(message, scope))
            && (classification is null || message.Classification == classification);

    private Predicate<SiteMessage> FilterHere(Page? page)
    {
        var action = SiteActions.OfApplication(http);
        string?[] here =
        [
            page?.PageId ?? http.Request.Path.Value,
            action?.ActionName,
            action is null ? null : $"{action.ControllerName}/{action.ActionName}",
        ];
        return message => message.Scopes.Count == 0 || here.Any(scope => scope is not null && IsIn(message, scope));
    }

    private async Task<SiteMessage?> PopLatestAsync(Predicate<SiteMessage> matches)
    {
        SiteMessage? latest = null;
        await ChangeAsync(mayStart: false, messages =>
        {
            latest = messages.FindLast(matches);
            messages.RemoveAll(message => message == latest);
        });
        return latest;
    }

    private async Task<List<SiteMessage>> ReadAsync() =>
        session is null ? ofRequest : (await session.ReadAsync())?.Messages ?? [];

    private Task ChangeAsync(bool mayStart, Action<List<SiteMessage>> change)
    {
        if (session is not null)
        {
            return session.ChangeAsync(record => change(record.Messages), mayStart);
        }

        http.Dependencies().MakePrivate();
        change(ofRequest);
        return Task.CompletedTask;
    }
}
