namespace PageLookup;

/// <summary>The engine for templates whose extension names none.</summary>
public enum DefaultEngine
{
    /// <summary>HTML::Template for a file that has a <c>TMPL_</c> tag, Scriban for any other.</summary>
    Auto,

    /// <summary>Scriban.</summary>
    Scriban,

    /// <summary>HTML::Template.</summary>
    HtmlTemplate,
}

/// <summary>How HTML::Template escapes a value.</summary>
public enum TemplateEscape
{
    /// <summary>Not at all.</summary>
    None,

    /// <summary>For HTML.</summary>
    Html,

    /// <summary>For one part of a URL.</summary>
    Url,

    /// <summary>For a JavaScript string.</summary>
    Js,
}

/// <summary>The options of the HTML::Template engine. All are off by default, as in the original.</summary>
public sealed class HtmlTemplateOptions
{
    /// <summary>Whether a loop's body sees the variables around it.</summary>
    public bool GlobalVars { get; set; }

    /// <summary>Whether names must match in letter case.</summary>
    public bool CaseSensitive { get; set; }

    /// <summary>Whether loops have <c>__first__</c>, <c>__counter__</c> and the like.</summary>
    public bool LoopContextVars { get; set; }

    /// <summary>The escaping of a <c>TMPL_VAR</c> that has no <c>ESCAPE</c>.</summary>
    public TemplateEscape DefaultEscape { get; set; }

    /// <summary>The name of the call that embeds a component.</summary>
    public string EmbedTag { get; set; } = "cgiapp_embed";
}
