using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>A file cannot be read, for a reason that is at one of its lines.</summary>
internal sealed class BrokenFileException(long line, string cause) : Exception($"Line {line}: {cause.TrimEnd('.')}.");

/// <summary>
/// Front matter or a configuration, whatever it was written in. A value is text, a list or more fields, and the case
/// of a key does not count.
/// </summary>
internal sealed partial class Fields() : Dictionary<string, object?>(StringComparer.OrdinalIgnoreCase)
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>A text as it is, and a list or a group as JSON.</summary>
    public static string TextOf(object? value) =>
        value is null ? "" : value as string ?? JsonSerializer.Serialize(value, Readable);

    /// <summary>The first of these that is text and not blank.</summary>
    public string? Text(params string[] names) =>
        names
            .Select(name => (this.GetValueOrDefault(name) as string)?.Trim())
            .FirstOrDefault(text => !string.IsNullOrEmpty(text));

    public bool? Flag(string name) =>
        Text(name)?.ToLowerInvariant() switch
        {
            "true" or "yes" or "on" or "1" => true,
            "false" or "no" or "off" or "0" => false,
            _ => null,
        };

    /// <summary>Whether it has a value that is neither true nor false.</summary>
    public bool IsUnreadableFlag(string name) => this.GetValueOrDefault(name) is not (null or "") && Flag(name) is null;

    public Fields Group(string name) => this.GetValueOrDefault(name) as Fields ?? [];

    public IEnumerable<Fields> Groups(string name) =>
        (this.GetValueOrDefault(name) as List<object?> ?? []).OfType<Fields>();

    /// <summary>The texts of a list. One text counts as a list, and is split if a separator is given.</summary>
    public List<string> List(string name, params char[] separators)
    {
        var items = this.GetValueOrDefault(name) switch
        {
            List<object?> list => list.OfType<string>(),
            string text => separators.Length > 0 ? text.Split(separators) : [text],
            _ => [],
        };
        return [.. items.Select(item => item.Trim()).Where(item => item.Length > 0)];
    }

    /// <exception cref="FormatException">It is no date, or could be either of two.</exception>
    public DateTimeOffset? Date(TimeZoneInfo zone, params string[] names)
    {
        if (Text(names) is not { } text)
        {
            return null;
        }

        var yearFirst = DayOrMonthFirst().Replace(text, YearFirst);
        var typed = ZoneName()
            .Replace(yearFirst, match => match.Groups["offset"].Success ? match.Groups["offset"].Value : "Z");
        if (
            DayOrMonthFirst().IsMatch(yearFirst)
            || !DateTimeOffset.TryParse(
                typed,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out var date
            )
        )
        {
            throw new FormatException(text);
        }

        var hasOffset = DateTime.Parse(typed, CultureInfo.InvariantCulture).Kind != DateTimeKind.Unspecified;
        return date.Year < 1000 ? null
            : hasOffset ? date
            : new DateTimeOffset(date.DateTime, zone.GetUtcOffset(date.DateTime));
    }

    /// <summary>Adds other fields, which win over these. Groups are merged in the same way.</summary>
    public Fields Merge(Fields other)
    {
        foreach (var (name, value) in other)
        {
            this[name] = value is Fields group ? new Fields().Merge(Group(name)).Merge(group) : value;
        }

        return this;
    }

    // A date that could be either of two days stays as it is.
    private static string YearFirst(Match date)
    {
        var numbers = date.Groups["number"]
            .Captures.Select(number => Cell.Integer(number.Value)!.Value)
            .Order()
            .ToList();
        var isClear = date.Groups["year"].Length == 4 && (numbers[1] > 12 || numbers[0] == numbers[1]);
        return isClear ? $"{date.Groups["year"].Value}-{numbers[0]:00}-{numbers[1]:00}" : date.Value;
    }

    [GeneratedRegex(@"\A((?<number>[0-9]{1,2})[-/.]){2}(?<year>[0-9]{2,4})\b")]
    private static partial Regex DayOrMonthFirst();

    [GeneratedRegex(@"(?<offset>[+-]\d{4}) [A-Z]{3,5}\z| ?UTC\z")]
    private static partial Regex ZoneName();
}
