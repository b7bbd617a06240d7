using System.Net.Mail;
using System.Text;
using System.Text.RegularExpressions;

namespace PageLookup.Example.Contact;

/// <summary>What a visitor has typed into the contact form, whether it is right or not.</summary>
public sealed partial record Enquiry(string Email, string Text)
{
    public const int MaxTextLength = 2000;

    private const int MaxEmailLength = 254;

    // A browser sends two characters for each line end, and shows one.
    public static Enquiry From(string? email, string? text) =>
        new((email ?? "").Trim(), (text ?? "").ReplaceLineEndings("\n").Trim());

    /// <summary>For each field with a mistake, the name of the value that explains it in every language.</summary>
    public Dictionary<string, string> Mistakes()
    {
        Dictionary<string, string> mistakes = [];
        if (!IsAddress(Email))
        {
            mistakes["email"] = Email.Length == 0 ? "email_missing" : "email_wrong";
        }

        if (Text.Length is 0 or > MaxTextLength)
        {
            mistakes["text"] = Text.Length == 0 ? "text_missing" : "text_too_long";
        }
        else if (Text.Any(letter => char.IsControl(letter) && letter is not ('\n' or '\t')))
        {
            mistakes["text"] = "text_unusual";
        }

        return mistakes;
    }

    // The address goes into a header, which most mail servers take only in ASCII.
    private static bool IsAddress(string text) =>
        text.Length <= MaxEmailLength
        && Ascii.IsValid(text)
        && !text.Any(char.IsControl)
        && MailAddress.TryCreate(text, out var parsed)
        && parsed.Address == text
        && Domain().IsMatch(parsed.Host);

    [GeneratedRegex(
        @"\A([A-Za-z0-9]([A-Za-z0-9-]*[A-Za-z0-9])?\.)+[A-Za-z][A-Za-z0-9-]*[A-Za-z0-9]\z",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex Domain();
}
