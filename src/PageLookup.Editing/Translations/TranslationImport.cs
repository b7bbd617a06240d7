using PageLookup.Editing.Translations;

namespace PageLookup.Editing;

/// <summary>What the import of a translator's file did, or would do.</summary>
public sealed class TranslationImport
{
    internal TranslationImport(Import import, IReadOnlyList<string> warnings)
    {
        Written = import.Written.ConvertAll(text => (text.Lang, text.Key.ToString(), text.Text));
        Warnings = warnings;
        PagesAdded = import.PagesAdded;
        Copied = import.Copied;
    }

    /// <summary>The texts that were written.</summary>
    public IReadOnlyList<(string Lang, string Key, string Text)> Written { get; }

    /// <summary>What the translator should know, each with its line of the file.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>How many pages are new in their language.</summary>
    public int PagesAdded { get; }

    /// <summary>How many blank targets were filled from the fallback language. They still count as missing.</summary>
    public int Copied { get; }
}
