using System.Text.Json;
using System.Text.RegularExpressions;

namespace PageLookup.Editing.Dialects;

/// <summary>A row as the history has it: a JSON object with a member for each column.</summary>
internal sealed partial class RecordedRow
{
    /// <summary>Stands for the JSON value <c>null</c> in a PostgreSQL column, which is not SQL's NULL.</summary>
    public const string JsonNull = """{"pagelookup":"null"}""";

    private static readonly JsonDocumentOptions Deep = new() { MaxDepth = 10_000 };

    public RecordedRow(string json, bool hasRawControls = false)
    {
        var text = hasRawControls ? ControlCharacter().Replace(json, control => Escape(control.Value[0])) : json;

        // Where a name is repeated, the later member counts.
        foreach (var member in JsonElement.Parse(text, Deep).EnumerateObject())
        {
            Cells[member.Name] = member.Value;
        }
    }

    public OrderedDictionary<string, JsonElement> Cells { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>A cell as text, which is empty for NULL or an absent column.</summary>
    public string Text(string column) => Cells.GetValueOrDefault(column).ToString();

    /// <summary>The columns of this row whose cells differ in another.</summary>
    public List<string> DifferencesFrom(RecordedRow other) =>
        [
            .. Cells.Keys.Where(name =>
                !other.Cells.TryGetValue(name, out var cell) || cell.GetRawText() != Cells[name].GetRawText()
            ),
        ];

    /// <summary>A copy with some cells from another row.</summary>
    public RecordedRow With(RecordedRow other, List<string> columns)
    {
        var copy = new RecordedRow("{}");
        foreach (var (name, cell) in Cells.Concat(other.Cells.Where(cell => columns.Contains(cell.Key))))
        {
            copy.Cells[name] = cell;
        }

        return copy;
    }

    private static string Escape(char control) =>
        control switch
        {
            '\b' => @"\b",
            '\f' => @"\f",
            _ => $@"\u{(int)control:x4}",
        };

    [GeneratedRegex(@"[\x00-\x1F]")]
    private static partial Regex ControlCharacter();
}
