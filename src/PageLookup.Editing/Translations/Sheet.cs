using System.Text;

namespace PageLookup.Editing.Translations;

/// <summary>A row of the translator's file, and the line on which it starts.</summary>
internal sealed record SheetRow(int Line, string Key, string Lang, string Target)
{
    /// <summary>What is wrong with the row as CSV, if anything.</summary>
    public string? Fault { get; init; }

    /// <summary>The cell of the column <c>source</c>, if the file has one.</summary>
    public string? Source { get; init; }

    /// <summary>The text that the key names, or null if export did not write that key.</summary>
    public TextKey? Text => Key.Split('#') is [var name, { Length: > 0 }] ? TextKey.Parse(name) : null;

    /// <summary>The stamp of the target at the time of the export.</summary>
    public string TargetStamp => Stamps[..Math.Min(Stamps.Length, TextKey.StampLength)];

    /// <summary>
    /// The stamp of the source that the translator saw. Keys of format 1 lack it, so the cell stands in.
    /// </summary>
    public string? SourceStamp =>
        this switch
        {
            { Stamps.Length: > TextKey.StampLength } => Stamps[TextKey.StampLength..],
            { Source: null or "" } => null,
            _ => TextKey.Stamp(Source),
        };

    private string Stamps => Key.Split('#')[^1].ToLowerInvariant();
}

/// <summary>The translator's file: XLIFF, or CSV in whatever encoding a spreadsheet saved it.</summary>
internal sealed class Sheet
{
    private const int MaxFileBytes = 256 << 20;

    private readonly bool isUnicode;
    private readonly bool isAscii;
    private readonly bool isXliff;

    private Sheet(List<SheetRow> rows, byte[] bytes, bool isXliff = false)
    {
        Rows = rows;
        this.isXliff = isXliff;
        isUnicode = isXliff || TextEncodings.IsUnicodeFile(bytes);
        isAscii = Ascii.IsValid(bytes);
    }

    public List<SheetRow> Rows { get; }

    public static Sheet Read(string path)
    {
        if (!File.Exists(path) || new FileInfo(path).Length > MaxFileBytes)
        {
            throw new EditingException(
                File.Exists(path)
                    ? $"{path} is larger than {MaxFileBytes >> 20} MB. Split it."
                    : $"There is no file at {path}."
            );
        }

        var bytes = File.ReadAllBytes(path);
        if (XliffParser.IsXliff(path))
        {
            return ReadXliff(path, bytes);
        }

        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new EditingException($"{path} is a workbook. Save it as CSV.");
        }

        var text = TextEncodings.DecodeFile(bytes).TrimStart('\uFEFF').TrimEnd('\x1A', '\0');
        var rows = SheetParser.Parse(text)
            ?? throw new EditingException($"{path} has no header row with the columns key, lang and target.");
        return new Sheet(rows, bytes);
    }

    /// <summary>
    /// Whether a cell is this text with question marks, or near letters, for what Windows-1252 lacks.
    /// </summary>
    public bool IsDamagedCopy(string cell, string text)
    {
        var charset = TextEncodings.Windows1252;
        string Saved(string letters) => charset.GetString(charset.GetBytes(letters));
        string Masked(Rune letter) => Saved(letter.ToString()) == letter.ToString() ? letter.ToString() : "?";
        return !isUnicode && (cell == string.Concat(text.EnumerateRunes().Select(Masked)) || cell == Saved(text));
    }

    /// <summary>Whether the file's encoding has lost or changed letters of a target in this language.</summary>
    public bool HasLostLetters(string cell, Language language)
    {
        // Question marks may also come from an earlier save than the last.
        var isOnlyMarks = cell.Contains("???") && !cell.Any(char.IsLetter);
        var fitsWindows1252 = language.Culture.TextInfo.ANSICodePage == 1252;
        var isSuspect = !isUnicode && (!isAscii || cell.Contains('?'));
        return !fitsWindows1252 && (isSuspect || isOnlyMarks);
    }

    /// <summary>Whether a cell is this text as a spreadsheet rewrites a number or a date.</summary>
    public bool IsRewritten(string cell, string text) => !isXliff && SpreadsheetValues.IsRewritten(cell, text);

    private static Sheet ReadXliff(string path, byte[] bytes)
    {
        try
        {
            return new Sheet(XliffParser.Parse(bytes), bytes, isXliff: true);
        }
        catch (System.Xml.XmlException error)
        {
            throw new EditingException($"{path} cannot be read as XLIFF: {Wording.OneLine(error.Message)}", error);
        }
    }
}
