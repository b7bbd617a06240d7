namespace PageLookup.Hosting;

/// <summary>
/// The settings that only the tool reads. The library knows their names, so that one file can serve both.
/// </summary>
internal sealed class ToolSettings
{
    public string Database { get; set; } = "site.db";

    public string StaticRoot { get; set; } = "public";

    /// <summary>The addresses and networks, separated by commas, whose X-Forwarded headers are believed.</summary>
    public string TrustedProxies { get; set; } = "";

    public UploadSettings Uploads { get; } = new();

    public FormSettings Forms { get; } = new();

    internal sealed class FormSettings
    {
        public string? Database { get; set; }
    }

    internal sealed class UploadSettings
    {
        public string? Token { get; set; }
    }
}
