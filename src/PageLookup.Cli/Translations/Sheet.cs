using System.Text;
using System.Text.Unicode;
using PageLookup.Rendering;

namespace PageLookup.Cli.Translations;

/// <summary>A row of the translator's file, and the line on which it starts.</summary>
internal sealed record SheetRow(int Line, string Key, string Lang, string Target)
{
    /// <summary>What is wrong with the row as CSV, if anything.</summary>
    public string? Fault { get; init; }
}

/// <summary>The translator's CSV file, in whatever encoding a spreadsheet saved it.</summary>
internal sealed class Sheet
{
    private const int LargestFile = 256 << 20;

    private readonly bool isUnicode;

    private Sheet(List<SheetRow> rows, bool isUnicode) => (Rows, this.isUnicode) = (rows, isUnicode);

    public List<SheetRow> Rows { get; }

    public static Sheet Read(string path)
    {
        if (!File.Exists(path) || new FileInfo(path).Length > LargestFile)
        {
            throw new ToolException(
                File.Exists(path)
                    ? $"{path} is larger than {LargestFile >> 20} MB. Split it."
                    : $"There is no file at {path}."
            );
        }

        var bytes = File.ReadAllBytes(path);
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new ToolException($"{path} is a workbook. Save it as CSV.");
        }

        var text = Charsets.Decode(bytes).TrimStart('\uFEFF').TrimEnd('\x1A', '\0');
        var rows = SheetParser.Parse(text)
            ?? throw new ToolException($"{path} has no header row with the columns key, lang and target.");
        return new Sheet(rows, isUnicode: (Utf8.IsValid(bytes) && !Ascii.IsValid(bytes)) || bytes.Contains((byte)0));
    }

    /// <summary>Whether a cell is this text with question marks, or near letters, for what Windows-1252 lacks.</summary>
    public bool IsDamagedCopy(string cell, string text)
    {
        var charset = Charsets.Find("windows-1252")!;
        string Saved(string letters) => charset.GetString(charset.GetBytes(letters));
        string Masked(Rune letter) => Saved(letter.ToString()) == letter.ToString() ? letter.ToString() : "?";
        return !isUnicode && (cell == string.Concat(text.EnumerateRunes().Select(Masked)) || cell == Saved(text));
    }
}
