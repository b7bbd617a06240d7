using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using PageLookup.Pages;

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
    /// Letters, digits, hyphens and underscores from a file's name, without its folders and extension.
    /// </summary>
    public static string SafeStem(string name)
    {
        var stem = Path.GetFileNameWithoutExtension(name.Split('/', '\\')[^1]);
        var words = string.Concat(stem.EnumerateRunes().Select(rune => IsInWord(rune) ? rune.ToString() : " "));
        var letters = words
            .Normalize(NormalizationForm.FormKD)
            .Where(letter => char.GetUnicodeCategory(letter) != UnicodeCategory.NonSpacingMark)
            .Select(Latin);
        var safe = Unsafe().Replace(string.Concat(letters), "-").Trim('-');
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
            var file =
                stem[..Math.Min(stem.Length, MaxNameLength - suffix.Length - extension.Length)].TrimEnd('-')
                + suffix
                + extension;
            if (await TryWriteAsync(Path.Combine(path, file), bytes))
            {
                return PageIds.Clean($"{folder.Trim('/')}/{file}");
            }
        }
    }

    private static bool IsInWord(Rune rune) =>
        Rune.IsLetterOrDigit(rune)
        || Rune.GetUnicodeCategory(rune) == UnicodeCategory.NonSpacingMark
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

    [GeneratedRegex("[^A-Za-z0-9_]+")]
    private static partial Regex Unsafe();

    // Windows keeps these names for devices.
    [GeneratedRegex(
        @"\A(con|prn|aux|nul|com[0-9]|lpt[0-9])\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Reserved();
}
