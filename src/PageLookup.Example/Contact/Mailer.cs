using System.Net;
using System.Net.Mail;
using System.Text;

namespace PageLookup.Example.Contact;

/// <summary>The section <c>Example:Mail</c> of the configuration.</summary>
public sealed class MailSettings
{
    /// <summary>The SMTP server. Without one, each message is a file in the data folder.</summary>
    public string? Host { get; set; }

    public int Port { get; set; } = 25;

    /// <summary>With a user, the connection must use STARTTLS.</summary>
    public string? User { get; set; }

    public string? Password { get; set; }

    public string From { get; set; } = "website@example.org";

    public string To { get; set; } = "office@example.org";
}

/// <summary>Delivers enquiries to the site's owner.</summary>
public sealed partial class Mailer(MailSettings settings, string folder, ILogger<Mailer> logger)
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(20);

    /// <returns>Whether the server took the message.</returns>
    public async Task<bool> TrySendAsync(Enquiry enquiry)
    {
        using var message = new MailMessage(
            settings.From,
            settings.To,
            "A message from the website",
            enquiry.Text.ReplaceLineEndings("\r\n")
        );
        message.BodyEncoding = Encoding.UTF8;
        message.ReplyToList.Add(new MailAddress(enquiry.Email));

        // It goes on if the browser leaves, as it does on a double click. Half a delivery could not be repeated safely.
        using var deadline = new CancellationTokenSource(Timeout);
        try
        {
            using var client = CreateClient();
            await client.SendMailAsync(message, deadline.Token);
            return true;
        }
        catch (Exception error)
            when (error is SmtpException or OperationCanceledException or IOException or UnauthorizedAccessException)
        {
            LogUndelivered(error.GetBaseException().Message);
            return false;
        }
    }

    private SmtpClient CreateClient() =>
        settings.Host is null
            ? new SmtpClient
            {
                DeliveryMethod = SmtpDeliveryMethod.SpecifiedPickupDirectory,
                PickupDirectoryLocation = Directory.CreateDirectory(folder).FullName,
            }
            : new SmtpClient(settings.Host, settings.Port)
            {
                EnableSsl = settings.User is not null,
                Credentials = settings.User is null ? null : new NetworkCredential(settings.User, settings.Password),
            };

    [LoggerMessage(LogLevel.Error, "A message could not be delivered: {Reason}")]
    private partial void LogUndelivered(string reason);
}
