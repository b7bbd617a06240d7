namespace PageLookup.Editing;

/// <summary>Which texts to write for a translator, and where.</summary>
public sealed class TranslationExportOptions
{
    /// <summary>The language of the translations.</summary>
    public required string Lang { get; init; }

    /// <summary>The file. It is XLIFF 1.2 if it ends in <c>.xlf</c> or <c>.xliff</c>, and otherwise CSV.</summary>
    public required string Path { get; init; }

    /// <summary>The id of a page, if only its texts and those of the pages below it are wanted.</summary>
    public string? Under { get; init; }

    /// <summary>Whether the texts that are up to date are written too.</summary>
    public bool All { get; init; }

    /// <summary>Whether to replace a file that has text which the database lacks.</summary>
    public bool Force { get; init; }

    /// <summary>Is told of each text that is compared.</summary>
    public IProgress<int>? Progress { get; init; }
}

/// <summary>What was written for a translator.</summary>
public sealed class TranslationExport
{
    internal TranslationExport(int count, IReadOnlyList<string> warnings)
    {
        Count = count;
        Warnings = warnings;
    }

    /// <summary>How many texts the file has.</summary>
    public int Count { get; }

    /// <summary>The texts that a spreadsheet would damage.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
