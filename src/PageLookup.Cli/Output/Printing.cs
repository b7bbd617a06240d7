using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace PageLookup.Cli.Output;

/// <summary>Tables for people and JSON for programs.</summary>
internal static class Printing
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    public static void WriteTable(this TextWriter output, string[] headings, IEnumerable<string[]> rows)
    {
        var lines = rows.Prepend(headings).Select(row => Array.ConvertAll(row, OneLine)).ToList();
        var widths = headings.Select((_, column) => Math.Min(lines.Max(line => line[column].Length), 48)).ToList();
        foreach (var line in lines)
        {
            output.WriteLine(string.Join("  ", line.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
        }
    }

    /// <summary>Writes an array, an item a line, without holding it in memory.</summary>
    public static async Task WriteJsonAsync<T>(this TextWriter output, IAsyncEnumerable<T> items)
    {
        var separator = "[";
        await foreach (var item in items)
        {
            await output.WriteAsync($"{separator}\n  {JsonSerializer.Serialize(item, Json)}");
            separator = ",";
        }

        await output.WriteLineAsync(separator == "[" ? "[]" : "\n]");
    }

    /// <summary>A row's text must not move the cursor or break the table.</summary>
    public static string OneLine(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    public static string Shorten(string text, int length = 40) =>
        text.Length <= length ? text : text[..(char.IsHighSurrogate(text[length - 2]) ? length - 2 : length - 1)] + "…";

    public static string Count(long number, string noun) =>
        FormattableString.Invariant($"{number:N0} {noun}{(number == 1 ? "" : "s")}");
}
