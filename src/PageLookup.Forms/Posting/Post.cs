using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using PageLookup.Forms.Showing;
using PageLookup.Forms.Tables;

namespace PageLookup.Forms.Posting;

/// <summary>
/// One post to a form that its page shows. It notes in <paramref name="posted"/> what the visitor must be told.
/// </summary>
internal sealed partial class Post(
    Form form,
    Posted posted,
    FormDatabase database,
    RecentPosts recent,
    FormMail mail,
    TimeProvider clock
)
{
    private const string Trap = "_note";

    /// <returns>The status of the answer, which is 303 if the post needs no more.</returns>
    /// <exception cref="DatabaseUnavailableException">The database of forms is away.</exception>
    public async Task<int> TakeAsync(HttpRequest request)
    {
        form.Fields.ForEach(input => posted.Typed[input.Name] = request.Form[input.Name].FirstOrDefault() ?? "");
        var sender = RecentPosts.SenderOf(request.HttpContext.Connection.RemoteIpAddress);

        // Two visitors may well give the same answers.
        var digest = DigestOf([
            form.Table,
            posted.ShownOn?.PageId,
            sender,
            request.Headers.UserAgent,
            .. posted.Typed.Values,
        ]);

        // A robot that was told of its failure would try another way.
        if (recent.Has(digest) || request.Form[Trap].ToString().Length > 0)
        {
            return StatusCodes.Status303SeeOther;
        }

        if (!recent.Admit(sender))
        {
            posted.Error = "too_many";
            return StatusCodes.Status429TooManyRequests;
        }

        var cells = Validate();
        if (posted.Errors.Count == 0)
        {
            await TryStoreAsync(cells, digest);
        }

        posted.Error = posted.Errors.Count > 0 ? "correct" : posted.Error;
        return posted.Error is null ? StatusCodes.Status303SeeOther : StatusCodes.Status422UnprocessableEntity;
    }

    private static string DigestOf(string?[] texts) =>
        Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(texts)), 0, 16);

    // A database names the column or its constraint, and may quote the visitor's text beside it.
    private static bool Names(RowRefusedException error, string column) =>
        Regex.IsMatch(QuotedValue().Replace(error.Message, ""), $"(?i)(?<![a-z0-9]){Regex.Escape(column)}(?![a-z0-9])");

    [GeneratedRegex(
        "(?s)entry '.*' for key|DETAIL.*|[Ee]rror [0-9]+|(violates )?(check|unique|foreign key) constraint",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex QuotedValue();

    private Dictionary<FormColumn, string> Validate()
    {
        Dictionary<FormColumn, string> cells = [];
        foreach (var input in form.Fields)
        {
            var (cell, error) = input.Read(posted.Typed[input.Name]);
            if (error is not null)
            {
                posted.Errors[input.Name] = error;
            }
            else if (cell is not null)
            {
                cells[input.Column] = cell;
            }
        }

        return cells;
    }

    private async Task TryStoreAsync(Dictionary<FormColumn, string> cells, string digest)
    {
        try
        {
            await recent.OnceAsync(digest, () => StoreAsync(cells, digest));
        }
        catch (RowRefusedException error) when (Names(error, Form.PostId))
        {
            // Another node has stored this post.
        }
        catch (RowRefusedException error)
        {
            foreach (var input in form.Fields.Where(input => Names(error, input.Name)))
            {
                posted.Errors[input.Name] = "invalid";
            }

            posted.Error = "refused";
        }
    }

    private async Task StoreAsync(Dictionary<FormColumn, string> cells, string digest)
    {
        var now = clock.GetUtcNow();
        var (lang, pageId) = posted.ShownOn!.Value;
        var postId = DigestOf([digest, now.ToString("yyyy-MM-dd HH", CultureInfo.InvariantCulture)]);
        foreach (var (name, text) in new[] { (Form.Lang, lang), (Form.PageId, pageId), (Form.PostId, postId) })
        {
            if (form.Find(name) is { } column && text is not null)
            {
                cells[column] = text;
            }
        }

        await database.InsertAsync(form, cells, now);
        mail.Send(form, cells, pageId);
    }
}
