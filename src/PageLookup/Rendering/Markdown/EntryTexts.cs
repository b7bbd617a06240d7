using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging;

namespace PageLookup.Rendering.Markdown;

/// <summary>Keeps the text of one entry from failing the list or the feed that shows it.</summary>
internal static partial class EntryTexts
{
    // An entry may use one part in this many of the time that is left, so no number of slow ones can use it all.
    private const int ShareOfTime = 5;

    /// <summary>Makes something of a text. Another page's text that cannot be rendered gives a stand-in.</summary>
    public static async ValueTask<T> RenderAsync<T>(
        RenderContext context,
        string markdown,
        Func<ValueTask<T>> render,
        T standIn
    )
    {
        if (context.LastEntry is not { } entry || context.IsWithinText || IsOwn(context.Page, markdown))
        {
            return await RenderWholeAsync(context, render);
        }

        var ofPage = context.Deadline;
        using var ofEntry = CancellationTokenSource.CreateLinkedTokenSource(ofPage);
        ofEntry.CancelAfter(TimeSpan.FromTicks(Math.Max(context.TimeLeft.Ticks / ShareOfTime, 0)));
        context.Deadline = ofEntry.Token;
        try
        {
            return await RenderWholeAsync(context, render);
        }
        catch (Exception error) when (IsFaultOfText(error) && !ofPage.IsCancellationRequested)
        {
            var cause = ofEntry.IsCancellationRequested ? "It takes too long." : error.Message;
            LogLeftOut(context.Renderer.Logger, entry.SourceId, context.Page?.PageId, cause);

            // The machine may only have been busy.
            context.Dependencies.KeepOnServerFor(TimeSpan.FromMinutes(1));
            return standIn;
        }
        finally
        {
            context.Deadline = ofPage;
        }
    }

    // What a shortcode renders is a part of the text that calls it.
    private static async ValueTask<T> RenderWholeAsync<T>(RenderContext context, Func<ValueTask<T>> render)
    {
        var wasWithinText = context.IsWithinText;
        context.IsWithinText = true;
        try
        {
            return await render();
        }
        finally
        {
            context.IsWithinText = wasWithinText;
        }
    }

    private static bool IsOwn(Page? page, string markdown) =>
        page is not null && page.Row.Variables.Any(column => ReferenceEquals(page.Row[column], markdown));

    private static bool IsFaultOfText(Exception error) =>
        error is LimitException or TemplateException or OperationCanceledException or RegexMatchTimeoutException;

    [LoggerMessage(205, LogLevel.Error, "The text of /{Entry} cannot be rendered, so /{Page} leaves it out: {Reason}")]
    private static partial void LogLeftOut(ILogger logger, string entry, string? page, string reason);
}
