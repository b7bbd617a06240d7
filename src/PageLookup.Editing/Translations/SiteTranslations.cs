using PageLookup.Editing.History;
using PageLookup.Editing.Translations;
using PageLookup.Rendering;

namespace PageLookup.Editing;

/// <summary>
/// Compares each language with the default one, and exchanges texts with translators as CSV or XLIFF.
/// </summary>
public sealed class SiteTranslations
{
    private const int ProblemsShown = 50;

    private readonly EditingDatabase database;
    private readonly PageSettings settings;

    private readonly LabelFiles labels;

    internal SiteTranslations(EditingDatabase database, PageSettings settings, LabelFiles labels)
    {
        this.labels = labels;
        this.database = database;
        this.settings = settings;
    }

    /// <summary>The site's languages other than the default one.</summary>
    public IReadOnlyList<string> Languages()
    {
        using var connection = database.OpenSite(Access.Read, settings);
        return Compare(connection).TargetLangs;
    }

    /// <summary>The texts that are missing or outdated, by language, read as they are enumerated.</summary>
    /// <param name="progress">Is told of each text that is compared.</param>
    public IEnumerable<PendingText> Pending(IProgress<int>? progress = null)
    {
        using var connection = database.OpenSite(Access.Read, settings);
        var comparison = Compare(connection);
        foreach (var text in Counted(comparison.TargetLangs.SelectMany(lang => comparison.Of(lang)), progress))
        {
            if (text.State != TextState.Current)
            {
                yield return new PendingText(text);
            }
        }
    }

    /// <summary>By language, the labels that neither a file of that language nor a value gives.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> MissingLabels()
    {
        using var connection = database.OpenSite(Access.Read, settings);
        var texts = new SiteTexts(connection);
        var names = labels
            .Of(LabelFiles.English)
            .Keys.Union(labels.Of(settings.DefaultLang).Keys)
            .Order(StringComparer.Ordinal)
            .ToList();
        return texts
            .Languages()
            .All.ToDictionary(
                language => language.Tag,
                IReadOnlyList<string> (language) =>
                    [.. names.Except(labels.Of(language.Tag).Keys).Except(texts.SiteValueNames(language.Tag))]
            );
    }

    /// <summary>Writes the missing and outdated texts of a language to a file, and gives their number.</summary>
    /// <param name="lang">The language of the translations.</param>
    /// <param name="path">The file.</param>
    /// <param name="all">Whether the texts that are up to date are written too.</param>
    /// <param name="force">Whether to replace a file that has text which the database lacks.</param>
    /// <param name="progress">Is told of each text that is compared.</param>
    public int Export(
        string lang,
        string path,
        bool all = false,
        bool force = false,
        IProgress<int>? progress = null
    ) =>
        Write(
            new TranslationExportOptions
            {
                Lang = lang,
                Path = path,
                All = all,
                Force = force,
                Progress = progress,
            }
        ).Count;

    /// <summary>
    /// The same as <see cref="Export"/>, for the whole site or one section, with what the translator should know.
    /// </summary>
    public TranslationExport Write(TranslationExportOptions options)
    {
        var path = options.Path;
        using var connection = database.OpenSite(Access.Read, settings);
        var comparison = Compare(connection);
        var target = comparison.RequireTarget(options.Lang);
        if (Path.GetFullPath(path) == database.File)
        {
            throw new EditingException($"{path} is the database. Name another file.");
        }

        var site = new SiteTexts(connection);
        if (!options.Force)
        {
            UnsavedWork.ThrowIfAny(path, site, comparison);
        }

        var ranges = options.Under is null ? site.Ranges() : site.RangesUnder(options.Under);
        var texts = Counted(ranges.SelectMany(range => comparison.Of(target, range)), options.Progress)
            .Where(text => options.All || text.State != TextState.Current);
        List<string> warnings = [];
        var count = ReplaceWhole(path, file =>
            XliffParser.IsXliff(path)
                ? XliffWriter.Write(file, comparison.SourceLang, target, texts)
                : SheetWriter.Write(file, texts, warnings.Add)
        );
        return new TranslationExport(count, warnings);
    }

    /// <summary>Applies a translated file, whole or not at all.</summary>
    /// <param name="path">The file.</param>
    /// <param name="dryRun">Whether only to find out what would change.</param>
    /// <param name="progress">Is told of each page's texts, with their number.</param>
    public TranslationImport Import(string path, bool dryRun = false, IProgress<int>? progress = null)
    {
        var sheet = Sheet.Read(path);
        using var connection = database.OpenSite(Access.Write, settings);
        connection.BeginEditing();
        var texts = new SiteTexts(connection);
        var comparison = new Comparison(texts, settings.DefaultLang);
        var import = new Import(connection, texts, comparison, sheet);
        import.Run(count => progress?.Report(count));

        string Describe(SheetNote note) => $"{Path.GetFileName(path)}, line {note.Line}: {Wording.OneLine(note.Text)}";
        if (import.Problems.Count > 0)
        {
            var lines = import.Problems.OrderBy(problem => problem.Line).Take(ProblemsShown).Select(Describe);
            var outcome = $"{Wording.Count(import.Problems.Count, "problem")}, so nothing was written.";
            throw new EditingException(string.Join(Environment.NewLine, lines.Append(outcome)));
        }

        if (!dryRun)
        {
            connection.Commit();
        }

        return new TranslationImport(import, import.Warnings.ConvertAll(Describe));
    }

    /// <summary>Marks outdated translations as still right, all or none, and gives their number.</summary>
    /// <param name="lang">The language of the translations.</param>
    /// <param name="keys">Their keys, such as <c>page/7/title</c>.</param>
    public int Confirm(string lang, params IEnumerable<string> keys)
    {
        using var connection = database.OpenSite(Access.Write, settings);
        var history = new HistoryStore(connection);
        connection.BeginEditing();
        var comparison = Compare(connection);
        var target = comparison.RequireTarget(lang);
        var names = keys.Select(key => key.Split('#')[0]).Distinct().ToList();
        foreach (var name in names)
        {
            var key = TextKey.Parse(name);
            var texts = key is null ? [] : comparison.Of(target, new TextRange(key.InternalId, key.InternalId));
            if (key is null || !texts.Any(text => text.Key == key && text.State == TextState.Outdated))
            {
                throw new EditingException(
                    $"{Wording.OneLine(name)} is not an outdated text in '{target}', so nothing was confirmed."
                );
            }

            history.MarkConfirmed(target, key.InternalId, key.ToString());
        }

        connection.Commit();
        return names.Count;
    }

    // An error must not leave half a file in place of a whole one. A link, such as /dev/stdout, is written through.
    private static int ReplaceWhole(string path, Func<string, int> write)
    {
        if (new FileInfo(path).LinkTarget is not null || !FileState.Of(path).Exists)
        {
            return write(path);
        }

        var scratch = $"{path}.{Guid.NewGuid():N}";
        try
        {
            var count = write(scratch);
            File.Move(scratch, path, overwrite: true);
            return count;
        }
        finally
        {
            File.Delete(scratch);
        }
    }

    private static IEnumerable<Translation> Counted(IEnumerable<Translation> texts, IProgress<int>? progress)
    {
        foreach (var text in texts)
        {
            progress?.Report(1);
            yield return text;
        }
    }

    private Comparison Compare(EditingConnection connection) => new(new SiteTexts(connection), settings.DefaultLang);
}
