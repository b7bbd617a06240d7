using System.Globalization;
using System.Net.Mail;

namespace PageLookup.Forms.Tables;

/// <summary>What a visitor's text means for a field.</summary>
/// <param name="Cell">The text to store, or null to leave the column to its default.</param>
/// <param name="Error">The name of the message that refuses it.</param>
internal sealed record Entry(string? Cell, string? Error = null);

/// <summary>A column that visitors fill in.</summary>
internal sealed class Field(FormColumn column)
{
    public const int MaxBoxLetters = 10_000;
    private const int MaxLineLetters = 1000;

    private static readonly string[] TimeFormats = ["HH:mm", "HH:mm:ss"];
    private static readonly string[] DateTimeFormats = [.. TimeFormats.Select(time => "yyyy-MM-dd'T'" + time)];

    private readonly Column described = new(column.Name, column.Type.ToLowerInvariant(), IsGenerated: false);

    public FormColumn Column => column;

    public string Name => column.Name;

    public bool IsRequired => column.IsRequired;

    /// <summary>The type of its input, or <c>textarea</c>.</summary>
    public string Kind =>
        described.BaseType.Split(' ')[0] switch
        {
            "boolean" or "bool" => "checkbox",
            _ when described.Type is "tinyint(1)" => "checkbox",
            "date" => "date",
            "time" => "time",
            _ when described.IsDate => "datetime-local",
            _ when IsWhole || described.IsDecimal => "number",
            "real" or "float" or "double" => "number",
            _ when Name.EndsWith("email", StringComparison.OrdinalIgnoreCase) => "email",
            "text" or "mediumtext" or "longtext" or "clob" => "textarea",
            _ => "text",
        };

    public long? MaxLength =>
        Kind switch
        {
            "textarea" => MaxBoxLetters,
            "text" or "email" when described.Sizes is [{ } letters] => Math.Min(letters, MaxBoxLetters),
            "text" or "email" => MaxLineLetters,
            _ => null,
        };

    public string? Step =>
        Kind != "number" ? null
        : Scale is { } digits ? Cell.Text((decimal)Math.Pow(10, -digits))
        : "any";

    private bool IsWhole => described.IsInteger && described.BaseType is not ("interval" or "point");

    // The database would round the digits after these.
    private int? Scale =>
        IsWhole ? 0
        : described is { IsDecimal: true, Sizes: [_, <= 20 and var digits] } ? (int)digits
        : null;

    public Entry Read(string typed)
    {
        var text = typed.ReplaceLineEndings("\n").Trim();
        if (text.Length == 0)
        {
            return IsRequired ? new Entry(null, "required") : new Entry(Kind == "checkbox" ? "0" : null);
        }

        return Kind switch
        {
            "checkbox" => new Entry("1"),
            "number" => Number(text),
            "date" => Time(text, ["yyyy-MM-dd"], "yyyy-MM-dd"),
            "time" => Time(text, TimeFormats, "HH:mm:ss"),
            "datetime-local" => Time(text, DateTimeFormats, "yyyy-MM-dd HH:mm:ss"),
            _ when text.EnumerateRunes().Count() > MaxLength => new Entry(null, "too_long"),
            _ when text.Any(IsForbidden) => new Entry(null, "invalid"),
            "email" when !IsAddress(text) => new Entry(null, "address"),
            _ => new Entry(text),
        };
    }

    private static Entry Time(string text, string[] formats, string stored) =>
        DateTime.TryParseExact(text, formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? new Entry(time.ToString(stored, CultureInfo.InvariantCulture))
            : new Entry(null, "date");

    private static bool IsAddress(string text) =>
        MailAddress.TryCreate(text, out var address)
        && address.Address == text
        && address.Host.Split('.') is [_, .., _] labels
        && labels.All(label => label.Length > 0 && char.IsLetterOrDigit(label[0]) && label[^1] != '-');

    private bool IsForbidden(char letter) => char.IsControl(letter) && !(Kind == "textarea" && letter is '\n' or '\t');

    private Entry Number(string text)
    {
        var isValid =
            decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && (Scale is not { } digits || decimal.Round(number, digits) == number)
            && (!IsWhole || number is >= long.MinValue and <= long.MaxValue);
        return isValid ? new Entry(Cell.Text(number)) : new Entry(null, "number");
    }
}
