using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace PageLookup.Visitors.Uploads;

/// <summary>The folder that images are saved in, under safe names and never over another file.</summary>
/// <param name="root">The document root.</param>
/// <param name="folder">The folder within it.</param>
internal sealed partial class ImageFolder(string root, string folder)
{
    private const int MaxNameLength = 30;

    private readonly string path = Path.Combine(root, folder.Trim('/'));

    /// <summary>Whether it is created even for a request that asks to be told if it is missing.</summary>
    public bool IsAlwaysCreated { get; init; }

    public bool Exists => Directory.Exists(path);

    /// <summary>
    /// Letters, digits, hyphens and underscores from a file's name, without its folders and extension. Latin letters
    /// lose their accents, and those of other scripts stay as they are.
    /// </summary>
    public static string SafeStem(string name)
    {
        var stem = Path.GetFileNameWithoutExtension(name.Split('/', '\\')[^1]);
        var words = string.Concat(stem.EnumerateRunes().Select(rune => IsInWord(rune) ? rune.ToString() : " "));
        var letters = LatinMarks().Replace(words.Normalize(NormalizationForm.FormKD), "");
        var runes = string.Concat(letters.Select(Latin)).Normalize().EnumerateRunes();
        var spaced = string.Concat(runes.Select(rune => IsInWord(rune) ? rune.ToString() : " "));
        var safe = string.Join('-', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return safe.Length == 0 ? "image"
            : Reserved().IsMatch(safe) ? "image-" + safe
            : safe;
    }

    /// <returns>The image's path from the document root.</returns>
    public async Task<string> SaveAsync(string name, string extension, ReadOnlyMemory<byte> bytes)
    {
        Directory.CreateDirectory(path);
        var stem = SafeStem(name);
        for (var suffix = ""; ; suffix = "-" + RandomNumberGenerator.GetHexString(6, lowercase: true))
        {
            var start = string.Concat(stem.EnumerateRunes().Take(MaxNameLength - suffix.Length - extension.Length));
            var file = start.TrimEnd('-') + suffix + extension;
            if (await TryWriteAsync(Path.Combine(path, file), bytes))
            {
                return PageIds.Clean($"{folder.Trim('/')}/{file}");
            }
        }
    }

    private static bool IsInWord(Rune rune) =>
        Rune.IsLetterOrDigit(rune)
        || Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark
        || rune.Value == '_';

    // The letters that do not come apart into a plain one and a mark.
    private static string Latin(char letter) =>
        letter switch
        {
            'đ' => "d",
            'Đ' => "D",
            'ß' => "ss",
            'ø' => "o",
            'Ø' => "O",
            'ł' => "l",
            'Ł' => "L",
            'æ' => "ae",
            'ı' => "i",
            _ => letter.ToString(),
        };

    private static async Task<bool> TryWriteAsync(string file, ReadOnlyMemory<byte> bytes)
    {
        FileStream stream;
        try
        {
            stream = new FileStream(file, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        }
        catch (IOException) when (Path.Exists(file))
        {
            return false;
        }

        try
        {
            await using (stream)
            {
                await stream.WriteAsync(bytes);
            }

            return true;
        }
        catch (IOException)
        {
            File.Delete(file);
            throw;
        }
    }

    // A mark with no letter before it goes too.
    [GeneratedRegex(@"(?<=[\x00-\x7F]|\A)\p{Mn}+")]
    private static partial Regex LatinMarks();

    // Windows keeps these names for devices.
    [GeneratedRegex(
        @"\A(con|prn|aux|nul|com[0-9]|lpt[0-9])\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Reserved();
}
