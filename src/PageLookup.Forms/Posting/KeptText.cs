using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using PageLookup.Forms.Showing;
using PageLookup.Publishing;
using PageLookup.Web;

namespace PageLookup.Forms.Posting;

/// <summary>Gives visitors their text back, ready to send again, when the page itself cannot be shown.</summary>
/// <param name="status">The status of the answer.</param>
/// <param name="message">The name of the message that says why.</param>
internal sealed class KeptText(int status, string message) : IActionResult
{
    public Task ExecuteResultAsync(ActionContext context)
    {
        var http = context.HttpContext;
        var lang = http.Request.Form["_lang"].FirstOrDefault() ?? "en";
        var title = Html.Escape(FormTexts.Of(message, [lang]));
        var fields = http.Request.Form.Select(pair => Input(Html.Escape(pair.Key), Html.Escape(pair.Value.ToString())));

        http.Response.StatusCode = status;
        http.Response.ContentType = PlainPage.ContentType;
        http.Response.Headers.CacheControl = CacheHeaders.Private;
        return http.Response.WriteAsync(
            $"""
            <!doctype html>
            <html lang="{Html.Escape(lang)}" dir="auto">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title}</title>
            <p role="alert">{title}</p>
            <form method="post">
            {string.Join('\n', fields)}
            <button>{Html.Escape(FormTexts.Of("send", [lang]))}</button>
            </form>
            </html>
            """
        );
    }

    private static string Input(string name, string text) =>
        name.StartsWith('_')
            ? $"<input type=\"hidden\" name=\"{name}\" value=\"{text}\">"
            : $"<p><label>{name}<br><textarea name=\"{name}\" dir=\"auto\">\n{text}</textarea></label></p>";
}
