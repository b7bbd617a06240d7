using System.Text.RegularExpressions;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Options;
using PageLookup.Pages;
using PageLookup.Rendering;

namespace PageLookup.Hosting;

/// <summary>Binds the settings, and reports everything that is wrong with them at once.</summary>
internal static partial class OptionsReader
{
    /// <param name="section">The section <c>PageLookup</c>.</param>
    /// <param name="configure">The application's own changes.</param>
    /// <param name="registrations">The objects that <c>Objects</c> may name.</param>
    /// <exception cref="OptionsValidationException">A setting is unknown or invalid.</exception>
    public static PageLookupOptions Read(
        IConfiguration section,
        Action<PageLookupOptions>? configure,
        Registrations registrations
    )
    {
        ThrowIfAny([.. SettingNames.Problems(section, typeof(PageLookupOptions), typeof(ToolSettings))]);
        var options = new PageLookupOptions();

        // The binder appends to a list's default, and passes over a list that is given as one text.
        var remove = section.GetSection(nameof(options.Remove));
        if (remove.Exists())
        {
            options.Remove = [];
        }

        section.Bind(options);
        if (remove.Value is { } text)
        {
            options.Remove =
            [
                .. text.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
            ];
        }

        foreach (var parameter in section.GetSection(nameof(options.Parameters)).GetChildren())
        {
            options.Parameters[parameter.Key] = Tree(parameter);
        }

        configure?.Invoke(options);
        options.BaseUrl = options.BaseUrl?.OriginalString is "" ? null : options.BaseUrl;
        ThrowIfAny([.. Problems(options, registrations)]);
        return options;
    }

    private static object? Tree(IConfigurationSection section) =>
        section.GetChildren().ToList() switch
        {
            [] => section.Value,
            [{ Key: "0" }, ..] items => items.ConvertAll(Tree),
            var members => members.ToDictionary(member => member.Key, Tree),
        };

    private static IEnumerable<string> Problems(PageLookupOptions options, Registrations registrations)
    {
        (bool IsValid, string Problem)[] tests =
        [
            (
                PrefixShape().IsMatch(options.Prefix),
                $"Prefix needs at most 40 letters, digits and underscores, like cgiapp_, not '{options.Prefix}'."
            ),
            (
                options.BaseUrl
                    is null
                        or { IsAbsoluteUri: true, Scheme: "http" or "https", Query: "", Fragment: "", UserInfo: "" },
                "BaseUrl needs a full URL with no query, like https://example.org/site."
            ),
            (
                LanguageTag.Parse(options.DefaultLang) is not null,
                $"DefaultLang needs a language tag, like en or pt-BR, not '{options.DefaultLang}'."
            ),
            (
                Charsets.Find(options.Charset) is not null,
                $"Charset needs a known character set, like utf-8 or iso-8859-1, not '{options.Charset}'."
            ),
            (options.Cache.PageMegabytes >= 0, "Cache:PageMegabytes needs a number from 0 up, like 128."),
            (
                !string.IsNullOrWhiteSpace(options.MessageParam),
                "MessageParam needs a variable name, like pagelookup_message."
            ),
            (
                options.Session.IdleTimeout > TimeSpan.Zero,
                "Session:IdleTimeout needs a time above zero, like 00:20:00."
            ),
            (
                CookieNameShape().IsMatch(options.Session.CookieName),
                "Session:CookieName needs letters, digits, dots, hyphens and underscores, like pagelookup_session."
            ),
            (
                options.FormState.Lifetime > TimeSpan.Zero,
                "FormState:Lifetime needs a time above zero, like 2.00:00:00."
            ),
            (
                options.Uploads.MaxMegabytes is > 0 and <= 1024,
                "Uploads:MaxMegabytes needs a number from 1 to 1024, like 20."
            ),
            (
                !options.Uploads.Folder.Split('/', '\\').Any(segment => segment.StartsWith('.')),
                "Uploads:Folder needs a folder within the document root, like /img/uploads."
            ),
            (options.Uploads.Route.StartsWith('/'), "Uploads:Route needs a path, like /_pagelookup/upload."),
            (!string.IsNullOrWhiteSpace(options.Templates), "Templates needs a folder, like templates."),
            (
                options.ContentSecurityPolicy?.All(letter => letter is >= ' ' and <= '~') ?? true,
                "ContentSecurityPolicy needs one line of ASCII, like default-src 'self'."
            ),
        ];
        var kinds = ObjectBinder.BuiltIn.Keys.Concat(registrations.Objects.Keys).ToList();
        return tests
            .Where(test => !test.IsValid)
            .Select(test => test.Problem)
            .Concat(
                options
                    .Objects.Where(binding =>
                        !kinds.Contains(binding.Value)
                        && !ObjectBinder.BuiltIn.ContainsKey(binding.Value.ToLowerInvariant())
                    )
                    .Select(binding =>
                        $"Objects:{binding.Key} names the unknown object '{binding.Value}'. Did you mean {Spelling.Nearest(binding.Value, kinds)}?"
                    )
            )
            .Select(problem => "PageLookup:" + problem);
    }

    private static void ThrowIfAny(List<string> problems)
    {
        if (problems.Count > 0)
        {
            throw new OptionsValidationException("PageLookup", typeof(PageLookupOptions), problems);
        }
    }

    [GeneratedRegex(@"\A[A-Za-z0-9_]{0,40}\z")]
    private static partial Regex PrefixShape();

    [GeneratedRegex(@"\A[A-Za-z0-9._-]+\z")]
    private static partial Regex CookieNameShape();
}
