using Microsoft.AspNetCore.Html;

namespace PageLookup.Rendering.Scriban;

/// <summary>Text that is written as it is in every format. Other HTML is escaped in XML and JSON.</summary>
internal sealed class Verbatim(string text) : HtmlString(text);
