namespace PageLookup.Editing.Importing.Markdown;

/// <summary>The settings by which Hugo keeps a page or its files out of the built site.</summary>
/// <param name="settings">The configuration of the page's language.</param>
/// <param name="path">The page.</param>
/// <param name="fields">Its front matter, with what it inherits.</param>
internal sealed class HugoHiding(Fields settings, HugoPath path, Fields fields)
{
    // These choose among pages in ways that an import does not follow.
    private static readonly string[] UnknownSettings = ["renderSegments", "roles"];

    private readonly Fields build = fields.ContainsKey("_build") ? fields.Group("_build") : fields.Group("build");

    public bool HasNoUrl => fields.Flag("headless") == true || build.Text("render") is "never" or "false" or "link";

    public bool IsUnlisted => build.Text("list") is "never" or "false";

    public bool PublishesFiles => build.Flag("publishResources") != false;

    public bool IsTurnedOff => IsLanguageOff(settings, path.Lang) || Lists(settings, "disableKinds", path.Kind);

    public static bool IsLanguageOff(Fields settings, string lang) =>
        settings.Flag("disabled") == true || Lists(settings, "disableLanguages", lang);

    /// <summary>Why the page may have been hidden by something that is not understood, or null.</summary>
    public string? Doubt()
    {
        if (Array.Find(UnknownSettings, settings.ContainsKey) is { } setting)
        {
            return $"the setting {setting} is not understood";
        }

        if (HugoDates.UnknownSource(settings.Group("frontmatter")) is { } source)
        {
            return $"its dates may come from {source}";
        }

        var formats = fields.ContainsKey("outputs")
            ? fields.List("outputs")
            : settings.Group("outputs").List(path.Kind);
        var hasHtml = formats.Count == 0 || formats.Contains("html", StringComparer.OrdinalIgnoreCase);
        return hasHtml ? null : "its outputs have no HTML";
    }

    private static bool Lists(Fields settings, string key, string item) =>
        settings.List(key).Contains(item, StringComparer.OrdinalIgnoreCase);
}
