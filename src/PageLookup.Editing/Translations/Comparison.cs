namespace PageLookup.Editing.Translations;

/// <summary>A text of the default language beside its translation.</summary>
/// <param name="Lang">The translation's language.</param>
/// <param name="Key">Which text it is.</param>
/// <param name="Page">The id of the default language's page, or null for a site-wide text.</param>
/// <param name="State">Whether a translator has work to do.</param>
/// <param name="Source">The default language's text.</param>
/// <param name="Target">What the database has for the translation, or empty.</param>
internal sealed record Translation(
    string Lang,
    TextKey Key,
    string? Page,
    TextState State,
    string Source,
    string Target
)
{
    /// <summary>The key in a translator's file, which says what the target and the source were at the export.</summary>
    public string StampedKey => $"{Key}#{TextKey.Stamp(Target)}{TextKey.Stamp(Source)}";

    /// <summary>The stamp of the source that the translator saw, and the edit whose rows say so, if one does.</summary>
    internal (string Stamp, long EditId)? SeenAt { get; init; }
}

/// <summary>
/// Compares a language with the default one. A translation is current for the source text that its translator saw.
/// </summary>
internal sealed class Comparison(SiteTexts texts, string defaultLang)
{
    /// <summary>The basis of a target that is only a copy of the fallback's text.</summary>
    public const string Untranslated = "untranslated";

    public Languages Languages { get; } = texts.Languages();

    public string SourceLang =>
        Languages.Find(defaultLang.Trim())?.Tag
        ?? throw new EditingException(
            $"The default language '{defaultLang}' is not in the lang table. Set DefaultLang."
        );

    public List<string> TargetLangs =>
        [.. Languages.All.Select(language => language.Tag).Where(tag => tag != SourceLang)];

    private string Tags => string.Join(", ", Languages.All.Select(language => language.Tag));

    /// <summary>The language as the table spells it, or why it cannot be translated into.</summary>
    public (string? Lang, string? Refusal) Target(string lang) =>
        Languages.Find(lang.Trim())?.Tag switch
        {
            null => (null, $"The language '{lang}' is not in the lang table, which has {Tags}."),
            var found when found == SourceLang => (
                null,
                $"'{found}' is the default language, which the others are translated from."
            ),
            var found => (found, null),
        };

    /// <summary>The same for a command's option, where a refusal ends the command.</summary>
    public string RequireTarget(string lang)
    {
        var (found, refusal) = Target(lang);
        return found ?? throw new EditingException(refusal!);
    }

    public IEnumerable<Translation> Of(string lang) => texts.Ranges().SelectMany(range => Of(lang, range));

    public IEnumerable<Translation> Of(string lang, TextRange range)
    {
        var sources = texts.Read(SourceLang, range);
        var targets = texts.Read(lang, range);
        var sourceEvents = texts.History.Read(SourceLang, range);
        var targetEvents = texts.History.Read(lang, range);
        var translatable = sources.Where(source => !string.IsNullOrWhiteSpace(source.Value) || source.Key.IsUrl);
        foreach (var (key, source) in translatable.OrderBy(source => source.Key.InternalId))
        {
            var target = targets.GetValueOrDefault(key);
            var basis = targetEvents[key].LastOrDefault();
            var page = sources.GetValueOrDefault(new TextKey("page", key.InternalId, "pageId"));
            var text = new Translation(lang, key, page, TextState.Missing, source, target ?? "");
            var isMissing =
                target is null || (string.IsNullOrWhiteSpace(target) && !key.IsUrl) || basis?.Stamp == Untranslated;
            yield return isMissing ? text : Judge(text, basis, [.. sourceEvents[key]]);
        }
    }

    private static TextState StateFor(string seenStamp, Translation text) =>
        seenStamp == TextKey.Stamp(text.Source) ? TextState.Current : TextState.Outdated;

    private Translation Judge(Translation text, TextEvent? basis, List<TextEvent> sourceEvents)
    {
        if (basis?.Stamp is { } stamp)
        {
            return text with { State = StateFor(stamp, text) };
        }

        // The first edit of the source after the translation replaced the text that the translator saw.
        var later = sourceEvents.FindAll(edit => edit.Id > (basis?.Id ?? 0));
        if (later is [] or [{ Operation: "INSERT" }] && (later.Count == 0 || sourceEvents.Count == 1))
        {
            return text with { State = TextState.Current };
        }

        if (texts.History.TextAt(later[0], text.Key) is not { } seen)
        {
            return text with { State = TextState.Outdated };
        }

        return text with
        {
            State = StateFor(TextKey.Stamp(seen), text),
            SeenAt = (TextKey.Stamp(seen), later[0].Id),
        };
    }
}
