using PageLookup.Cli.Data;

namespace PageLookup.Cli.Translations;

internal enum TextState
{
    Current,
    Missing,
    Outdated,
}

/// <summary>A text of the default language beside its translation.</summary>
/// <param name="Lang">The translation's language.</param>
/// <param name="Key">Which text it is.</param>
/// <param name="Page">The id of the default language's page, or null for a site-wide text.</param>
/// <param name="State">Whether a translator has work to do.</param>
/// <param name="Source">The default language's text.</param>
/// <param name="Target">The translation, or empty.</param>
internal sealed record Translation(
    string Lang,
    TextKey Key,
    string? Page,
    TextState State,
    string Source,
    string Target
);

/// <summary>Compares a language with the default one.</summary>
internal sealed class Comparison(SiteTexts texts, string defaultLang)
{
    public List<string> Languages { get; } = texts.Languages();

    public string SourceLang =>
        Find(defaultLang)
        ?? throw new ToolException($"The default language '{defaultLang}' is not in the lang table. Set DefaultLang.");

    public string? Find(string lang) =>
        Languages.Find(known => known.Equals(lang.Trim(), StringComparison.OrdinalIgnoreCase));

    /// <summary>The language as the table spells it, or why it cannot be translated into.</summary>
    public (string? Lang, string? Refusal) Target(string lang) =>
        Find(lang) switch
        {
            null => (
                null,
                $"The language '{lang}' is not in the lang table, which has {string.Join(", ", Languages)}."
            ),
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
        return found ?? throw new ToolException(refusal!);
    }

    public IEnumerable<Translation> Of(string lang) => texts.Ranges().SelectMany(range => Of(lang, range));

    public IEnumerable<Translation> Of(string lang, TextRange range)
    {
        var (sources, targets) = (texts.Read(SourceLang, range), texts.Read(lang, range));
        var (sourceChanges, targetChanges) = (texts.Changes(SourceLang, range), texts.Changes(lang, range));
        return sources
            .Where(source => !string.IsNullOrWhiteSpace(source.Value) || source.Key.IsUrl)
            .OrderBy(source => source.Key.InternalId)
            .Select(source =>
            {
                var target = targets.GetValueOrDefault(source.Key);
                var state =
                    target is null || (string.IsNullOrWhiteSpace(target) && !source.Key.IsUrl) ? TextState.Missing
                    : sourceChanges.GetValueOrDefault(source.Key) is (var id, true)
                    && id > targetChanges.GetValueOrDefault(source.Key).Id
                        ? TextState.Outdated
                    : TextState.Current;
                var page = sources.GetValueOrDefault(new TextKey("page", source.Key.InternalId, "pageId"));
                return new Translation(lang, source.Key, page, state, source.Value, target ?? "");
            });
    }
}
