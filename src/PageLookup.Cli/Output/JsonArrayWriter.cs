using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace PageLookup.Cli.Output;

/// <summary>Writes an array, an item a line, without holding it in memory.</summary>
internal sealed class JsonArrayWriter(TextWriter output)
{
    public static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    private bool isEmpty = true;

    public static void WriteAll<T>(TextWriter output, IEnumerable<T> items)
    {
        var array = new JsonArrayWriter(output);
        foreach (var item in items)
        {
            array.Add(item);
        }

        array.End();
    }

    public void Add<T>(T item)
    {
        output.Write($"{(isEmpty ? "[" : ",")}\n  {JsonSerializer.Serialize(item, Json)}");
        isEmpty = false;
    }

    public void End() => output.WriteLine(isEmpty ? "[]" : "\n]");
}
