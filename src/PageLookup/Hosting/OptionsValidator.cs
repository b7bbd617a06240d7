using System.Net.Mail;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Options;
using Microsoft.Net.Http.Headers;
using PageLookup.Rendering;

namespace PageLookup.Hosting;

/// <summary>Reports everything that is wrong with the settings at once.</summary>
/// <param name="registrations">The objects that <c>Objects</c> may name.</param>
internal sealed partial class OptionsValidator(Registrations registrations) : IValidateOptions<PageLookupOptions>
{
    public ValidateOptionsResult Validate(string? name, PageLookupOptions options)
    {
        var problems = BadValues(options)
            .Concat(BadOrigins(options))
            .Concat(BadContentTypes(options))
            .Concat(BadFrames(options))
            .Concat(HeaderSettings.Problems(options))
            .Concat(BadMail(options.Forms.Mail))
            .Concat(UnknownObjects(options))
            .Select(problem => "PageLookup:" + problem);
        return problems.ToList() is [_, ..] all ? ValidateOptionsResult.Fail(all) : ValidateOptionsResult.Success;
    }

    private static IEnumerable<string> BadValues(PageLookupOptions options)
    {
        (bool IsValid, string Problem)[] tests =
        [
            (
                PrefixShape().IsMatch(options.Prefix),
                $"Prefix needs at most 40 letters, digits and underscores, like cgiapp_, not '{options.Prefix}'."
            ),
            (IsBaseUrl(options.BaseUrl), "BaseUrl needs a full URL with no query, like https://example.org/site."),
            (
                LanguageTag.Parse(options.DefaultLang) is not null,
                $"DefaultLang needs a language tag, like en or pt-BR, not '{options.DefaultLang}'."
            ),
            (
                TextEncodings.Find(options.Charset) is not null,
                $"Charset needs a known character set, like utf-8 or iso-8859-1, not '{options.Charset}'."
            ),
            (options.Cache.PageMegabytes >= 0, "Cache:PageMegabytes needs a number from 0 up, like 128."),
            (options.Cache.ImageMegabytes >= 0, "Cache:ImageMegabytes needs a number from 0 up, like 1024."),
            (!string.IsNullOrWhiteSpace(options.Cache.Folder), "Cache:Folder needs a folder, like .cache."),
            (options.Search.Columns.Any(char.IsLetter), "Search:Columns needs names of columns, like title, body."),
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
                options.FormState.Lifetime >= TimeSpan.Zero,
                "FormState:Lifetime needs a time like 2.00:00:00, or 0 for as long as the session."
            ),
            (
                options.Session.CookieLifetime is null or { Ticks: > 0 },
                "Session:CookieLifetime needs a time above zero, like 30.00:00:00."
            ),
            (
                CookiePathShape().IsMatch(options.Session.CookiePath),
                "Session:CookiePath needs a path in ASCII, like /shop."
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
        return tests.Where(test => !test.IsValid).Select(test => test.Problem);
    }

    private static bool IsBaseUrl(Uri? url) =>
        url is null or { IsAbsoluteUri: true, Scheme: "http" or "https", Query: "", Fragment: "", UserInfo: "" };

    private static IEnumerable<string> BadOrigins(PageLookupOptions options)
    {
        var main = IsBaseUrl(options.BaseUrl) ? options.BaseUrl : null;
        Dictionary<string, string> owners = [];
        foreach (var (tag, language) in options.Languages)
        {
            if (language.BaseUrl is not { } url)
            {
                continue;
            }

            if (LanguageTag.Parse(tag) is null)
            {
                yield return $"Languages needs language tags, like de or pt-BR, not '{tag}'.";
            }
            else if (!IsBaseUrl(url))
            {
                yield return $"Languages:{tag}:BaseUrl needs a full URL with no query, like https://example.de.";
            }
            else if (!owners.TryAdd(url.Authority, tag))
            {
                yield return $"Languages:{tag}:BaseUrl needs a host of its own, not that of {owners[url.Authority]}.";
            }
            else if (url.Authority == main?.Authority && SiteUrls.Of(url) != SiteUrls.Of(main))
            {
                yield return $"Languages:{tag}:BaseUrl needs another host than BaseUrl, or the very same URL.";
            }
        }

        var hasOwn =
            options.Languages.TryGetValue(options.DefaultLang, out var byDefault) && byDefault.BaseUrl is not null;
        if (owners.Count > 0 && options.BaseUrl is null && !hasOwn)
        {
            yield return "BaseUrl is needed once a language has its own, to say where the other languages are.";
        }
    }

    private static IEnumerable<string> BadMail(FormMailOptions mail)
    {
        if (string.IsNullOrEmpty(mail.Host))
        {
            yield break;
        }

        if (mail.Port is < 1 or > ushort.MaxValue)
        {
            yield return "Forms:Mail:Port needs a number from 1 to 65535, like 587.";
        }

        if (!MailAddress.TryCreate(mail.From, out _))
        {
            yield return "Forms:Mail:From needs an address, like site@example.org.";
        }

        if (!(mail.To ?? "").Split(',').All(address => MailAddress.TryCreate(address, out _)))
        {
            yield return "Forms:Mail:To needs addresses that are separated by commas, like office@example.org.";
        }
    }

    private static IEnumerable<string> BadFrames(PageLookupOptions options) =>
        options
            .Frames.Where(origin => !OriginShape().IsMatch(origin))
            .Select(origin => $"Frames needs origins with no path, like https://player.example.org, not '{origin}'.");

    private static IEnumerable<string> BadContentTypes(PageLookupOptions options) =>
        options
            .ContentTypes.Where(pair => !MediaTypeHeaderValue.TryParse(pair.Value, out _) || !Ascii.IsValid(pair.Value))
            .Select(pair => $"ContentTypes:{pair.Key} needs a type, like application/pdf, not '{pair.Value}'.");

    private IEnumerable<string> UnknownObjects(PageLookupOptions options)
    {
        var kinds = ObjectBinder.BuiltIn.Keys.Concat(registrations.Objects.Keys).ToList();
        foreach (var (name, kind) in options.Objects)
        {
            if (!kinds.Contains(kind) && !ObjectBinder.BuiltIn.ContainsKey(kind.ToLowerInvariant()))
            {
                var nearest = Spelling.Nearest(kind, kinds);
                yield return $"Objects:{name} names the unknown object '{kind}'. Did you mean {nearest}?";
            }
        }
    }

    [GeneratedRegex(@"\A[A-Za-z0-9_]{0,40}\z")]
    private static partial Regex PrefixShape();

    [GeneratedRegex(@"\Ahttps?://[A-Za-z0-9.-]+(:[0-9]+)?/?\z")]
    private static partial Regex OriginShape();

    [GeneratedRegex(@"\A[A-Za-z0-9._-]+\z")]
    private static partial Regex CookieNameShape();

    [GeneratedRegex(@"\A/[!-:<-~]*\z")]
    private static partial Regex CookiePathShape();
}
