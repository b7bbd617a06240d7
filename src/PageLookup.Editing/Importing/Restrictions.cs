using System.Text.RegularExpressions;

namespace PageLookup.Editing.Importing;

/// <summary>
/// Guesses from its name whether a plug-in or a theme kept a text from some readers. A wrong yes costs the owner one
/// UPDATE, and a wrong no publishes what was for members.
/// </summary>
internal static partial class Restrictions
{
    /// <summary>For a shortcode, a Liquid tag or a block.</summary>
    public static bool IsLikelyTag(string name) => TagName().IsMatch(name);

    /// <summary>For a key of front matter, or a custom field.</summary>
    public static bool IsLikelyField(string name, string value) =>
        FieldName().IsMatch(name) && !Off().IsMatch(value.Trim());

    [GeneratedRegex(
        "member|restrict|private|protect|logged|paywall|subscriber|premium|secret|passw|encrypt|visibility|confidential"
            + @"|\A(s2|mepr|pmpro|rcp|wpmem|swpm|ihc|um_|wlm|wcm_)"
            + @"|(\A|[-_/])(access|hide|hidden|locked|locker|paid"
            + @"|roles?|users?|visitors?|guests?|expires?|timed|internal)(\z|[-_/])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TagName();

    [GeneratedRegex(
        @"\A_?((is_?)?(private|protected|restricted|encrypt(ed)?|confidential|secret|paid)\z"
            + "|password|passphrase|paywall"
            + @"|members?[-_]?only|login[-_]?required|(access|visibility)\z|members_access|restricted_"
            + @"|(mepr|pmpro|rcp|wpmem|s2member|swpm|ihc)_|wc_memberships_|jetpack_newsletter_access)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex FieldName();

    [GeneratedRegex(
        @"\A(|0|false|no|off|none|all|any|everybody|everyone|public|visible|\[\]|a:0:\{\})\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Off();
}
