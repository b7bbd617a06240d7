namespace PageLookup.Data.Repositories;

/// <summary>A row of the lang table. <c>Columns</c> has the site's own columns too.</summary>
internal sealed record LanguageRow(string Lang, string FallbackLang, Row Columns);
