using System.Text.Json;

namespace PageLookup.Forms.Showing;

/// <summary>
/// The messages that forms have unless a site has values of its own. All but the English are model-written.
/// </summary>
internal static class FormTexts
{
    private static readonly Dictionary<string, Dictionary<string, string>> ByLang = new(
        JsonSerializer.Deserialize<Dictionary<string, Dictionary<string, string>>>(Resource("texts.json"))!,
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>A message in the first of some languages that has them, and otherwise in English.</summary>
    public static string Of(string name, IEnumerable<string> languages)
    {
        var tags = languages.Select(LanguageTag.Parse).OfType<LanguageTag>().SelectMany(tag => tag.Widening);
        return ByLang[tags.FirstOrDefault(ByLang.ContainsKey) ?? "en"][name];
    }

    public static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(FormTexts).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
