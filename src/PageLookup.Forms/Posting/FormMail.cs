using System.Net;
using MailKit.Net.Smtp;
using MailKit.Security;
using Microsoft.Extensions.Logging;
using MimeKit;
using PageLookup.Forms.Tables;

namespace PageLookup.Forms.Posting;

/// <summary>Mails each stored post in the background, and tries again for about an hour.</summary>
internal sealed partial class FormMail(PageLookupOptions options, ILogger<FormMail> logger) : IDisposable
{
    private const int MaxWaiting = 1000;
    private const int MaxTries = 13;
    private const int PortOfTls = 465;

    private readonly FormMailOptions settings = options.Forms.Mail;
    private readonly CancellationTokenSource stopping = new();
    private readonly SemaphoreSlim turns = new(2);
    private int waiting;

    // A password goes to another machine only under TLS.
    private SecureSocketOptions Security =>
        settings switch
        {
            { Port: PortOfTls } => SecureSocketOptions.SslOnConnect,
            _ when settings.Host == "localhost"
                    || (IPAddress.TryParse(settings.Host, out var ip) && IPAddress.IsLoopback(ip)) =>
                SecureSocketOptions.None,
            { User.Length: > 0 } => SecureSocketOptions.StartTls,
            _ => SecureSocketOptions.StartTlsWhenAvailable,
        };

    public void Send(Form form, Dictionary<FormColumn, string> cells, string? pageId)
    {
        if (string.IsNullOrEmpty(settings.Host))
        {
            return;
        }

        // The delivery must not belong to the request.
        using var detached = ExecutionContext.SuppressFlow();
        _ = Task.Run(async () =>
        {
            var hasRoom = Interlocked.Increment(ref waiting) <= MaxWaiting;
            if (!hasRoom || !await DeliverAsync(form, cells, pageId))
            {
                LogLost(form.Table);
            }

            Interlocked.Decrement(ref waiting);
        });
    }

    public void Dispose() => stopping.Cancel();

    // The only text of a visitor's in a header is an address that has been parsed.
    private MimeMessage MessageOf(Form form, Dictionary<FormColumn, string> cells, string? pageId)
    {
        var given = form.Fields.FindAll(input => cells.ContainsKey(input.Column));
        var lines = given.Select(input => $"{input.Name}:\n{cells[input.Column]}\n");
        var message = new MimeMessage
        {
            Subject = $"Form {form.Name} on /{pageId}",
            Body = new TextPart("plain") { Text = string.Join('\n', lines) },
        };
        message.From.Add(MailboxAddress.Parse(settings.From!));
        message.To.AddRange(InternetAddressList.Parse(settings.To!));
        if (
            given.Find(input => input.Kind == "email") is { } email
            && MailboxAddress.TryParse(cells[email.Column], out var visitor)
        )
        {
            message.ReplyTo.Add(visitor);
        }

        return message;
    }

    private async Task<bool> DeliverAsync(Form form, Dictionary<FormColumn, string> cells, string? pageId)
    {
        for (var tries = 0; tries < MaxTries && !stopping.IsCancellationRequested; tries++)
        {
            try
            {
                await Task.Delay(TimeSpan.FromSeconds((1 << tries) / 2), stopping.Token);
                using var message = MessageOf(form, cells, pageId);
                await SendAsync(message);
                return true;
            }
            catch (Exception error)
            {
                // MailKit's errors have no common type.
                LogFailed(tries == 0 ? LogLevel.Warning : LogLevel.Debug, form.Table, error.Message);
            }
        }

        return false;
    }

    private async Task SendAsync(MimeMessage message)
    {
        await turns.WaitAsync(stopping.Token);
        try
        {
            using var client = new SmtpClient { Timeout = 30_000 };
            await client.ConnectAsync(settings.Host!, settings.Port, Security, stopping.Token);
            if (settings.User is { Length: > 0 } user)
            {
                await client.AuthenticateAsync(user, settings.Password ?? "", stopping.Token);
            }

            await client.SendAsync(message, stopping.Token);
            await client
                .DisconnectAsync(quit: true, stopping.Token)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        finally
        {
            turns.Release();
        }
    }

    [LoggerMessage(EventId = 703, Message = "A post to {Table} was not mailed, and is tried again: {Reason}")]
    private partial void LogFailed(LogLevel level, string table, string reason);

    [LoggerMessage(704, LogLevel.Error, "A post was never mailed. It is in the table {Table}.")]
    private partial void LogLost(string table);
}
