using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Fluid;
using Fluid.Values;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>
/// Runs the Liquid of a site of Jekyll's. Jekyll's own tags are rewritten as filters, so that Fluid's parser reads
/// them.
/// </summary>
internal sealed partial class Liquid
{
    private const int MaxCharacters = 16 << 20;
    private const int MaxIncludeDepth = 20;
    private const string Running = "running";

    private static readonly TimeSpan MaxTime = TimeSpan.FromSeconds(10);
    private static readonly FluidParser Parser = new(new FluidParserOptions { AllowParentheses = true });
    private static readonly HashSet<string> StandardTags =
    [
        .. "assign break capture case continue cycle decrement else elsif for if increment tablerow unless when".Split(
            ' '
        ),
        .. "endcapture endcase endfor endif endtablerow endunless".Split(' '),
    ];

    private readonly ConcurrentDictionary<string, Parsed> includes = [];
    private readonly SourceFolder folder;
    private readonly string includesFolder;

    private readonly ImportReport report;
    private readonly Lazy<FluidValue> site;
    private readonly TemplateOptions options;

    public Liquid(SourceFolder folder, string includesFolder, SourceLinks links, ImportReport report, Func<Fields> site)
    {
        this.folder = folder;
        this.includesFolder = includesFolder;

        this.report = report;
        this.site = new(() => LiquidFilters.ValueOf(site()));
        options = LiquidFilters
            .AddTo(new TemplateOptionsBuilder(), Parser)
            .AddFilter("_include", (name, arguments, context) =>
                Include(name.ToStringValue(context), arguments, context)
            )
            .AddFilter("_link", (name, _, context) =>
                Text(links.Referred(RunOf(context).Page, name.ToStringValue(context).Trim()))
            )
            .AddFilter("_highlight", (code, language, context) => Text(Highlighted(code, language.At(0), context)))
            .WithMaxSteps(10_000_000)
            .WithMaxCollectionSize(1_000_000)
            .WithMaxOutputSize(MaxCharacters)
            .WithAssigned((_, value, context) => Bounded(value, context))
            .Build();
    }

    /// <summary>A body with its Liquid run. If that fails, the report says why, and the body stays as it is.</summary>
    public string Run(SourcePage page, Func<Fields> fields, string body)
    {
        if (!body.Contains("{{", StringComparison.Ordinal) && !body.Contains("{%", StringComparison.Ordinal))
        {
            return body;
        }

        var own = fields();
        if (own.Flag("render_with_liquid") == false)
        {
            return body;
        }

        using var deadline = new CancellationTokenSource(MaxTime);
        var context = new TemplateContext(options) { CancellationToken = deadline.Token };
        context.AmbientValues[Running] = new PageRun(page);
        context.SetValue("site", site.Value);
        context.SetValue("page", LiquidFilters.ValueOf(own));
        try
        {
            return Render(Parse(body), context);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            var cause = deadline.IsCancellationRequested ? $"It took over {MaxTime.Seconds} seconds" : error.Message;
            report.NotePage(
                $"Liquid cannot be run ({Wording.Shorten(cause.Split('\n')[0], 120)}), and shows as text in",
                page.Origin
            );
            if (Markup().Matches(body).Any(part => part.Groups["name"].Value is "if" or "unless" or "case"))
            {
                page.Doubt ??= "a condition in its Liquid may have hidden a part of it";
            }

            return Markup().Replace(body, part => part.Groups["comment"].Success ? "" : part.Value);
        }
    }

    private static ValueTask<FluidValue> Text(string text) => new(StringValue.Create(text));

    private static PageRun RunOf(TemplateContext context) => (PageRun)context.AmbientValues[Running];

    private static ValueTask<FluidValue> Bounded(FluidValue value, TemplateContext context) =>
        value.Type == FluidValues.String && value.ToStringValue(context).Length > MaxCharacters
            ? throw new LimitException($"A text is longer than {MaxCharacters:N0} characters")
            : new(value);

    private static string Highlighted(FluidValue code, FluidValue language, TemplateContext context) =>
        SourceFolder.IsHtml(RunOf(context).Page.Origin)
            ? $"<pre><code>{Html.Escape(code.ToStringValue(context).Trim('\n'))}</code></pre>"
            : MarkdownParts.Fenced(language.ToStringValue(context), code.ToStringValue(context));

    private string Render(Parsed parsed, TemplateContext context)
    {
        foreach (var part in parsed.LeftOut)
        {
            report.NotePage($"The Liquid {part} is not known, and is left out of", RunOf(context).Page.Origin);
        }

        return parsed.Template.Render(context, NullEncoder.Default, isolateContext: false);
    }

    // The first argument says whether the name is relative. The others are the names and values of its parameters.
    private ValueTask<FluidValue> Include(string typed, FilterArguments arguments, TemplateContext context)
    {
        var run = RunOf(context);
        var start = arguments.At(0).ToBooleanValue(context) ? SourceFolder.FolderOf(run.Page.Origin) : includesFolder;
        var name = SourceFolder.Resolve(start, typed.Trim().TrimStart('/'));
        if (!name.StartsWith(start, StringComparison.Ordinal) || !folder.Has(name))
        {
            report.NotePage(
                $"The include {typed.Trim()} is not in the site's folder, and is left out of",
                run.Page.Origin
            );
            return Text("");
        }

        if (++run.Depth > MaxIncludeDepth)
        {
            throw new LimitException($"Includes are nested more than {MaxIncludeDepth} deep");
        }

        var pairs = Enumerable.Range(1, arguments.Count - 1).Select(arguments.At).Chunk(2);
        var outer = context.GetValue("include");
        context.SetValue("include", LiquidFilters.Map(pairs.Select(pair => (pair[0].ToStringValue(context), pair[1]))));
        var text = Render(includes.GetOrAdd(name, _ => Parse(folder.Read(name))), context);
        context.SetValue("include", outer);
        run.Depth--;

        // Markdown would take HTML that is indented for code.
        return Text(SourceFolder.IsHtml(name) && text.TrimStart() is ['<', ..] html ? html.TrimEnd() + "\n" : text);
    }

    private Parsed Parse(string text)
    {
        HashSet<string> leftOut = [];
        var standard = Markup().Replace(text, part => Standard(part, leftOut));
        return new Parsed(Parser.Parse(standard), leftOut);
    }

    private string Standard(Match part, HashSet<string> leftOut)
    {
        if (part.Groups["raw"].Success || part.Groups["comment"].Success)
        {
            return part.Groups["raw"].Success ? part.Value : "";
        }

        var (name, rest) = (part.Groups["name"].Value, part.Groups["rest"].Value.Trim());
        var filters = Filter().Matches(Literal().Replace(part.Value, "")).Select(filter => filter.Groups[1].Value);
        leftOut.UnionWith(
            filters.Where(filter => !options.Filters.TryGetValue(filter, out _)).Select(one => "filter " + one)
        );

        var (before, after) = (part.Groups["before"].Value, part.Groups["after"].Value);
        string Called(string input, string filter) =>
            $"{{%{before} capture _input %}}{input}{{% endcapture %}}{{{{ _input | {filter} {after}}}}}";

        switch (name)
        {
            case "link" or "post_url":
                return Called(rest.Trim('"', '\''), "_link");
            case "include" or "include_cached" or "include_relative":
                var file = FileName().Match(rest).Value;
                var parameters = Parameter().Matches(rest[file.Length..]).Select(ArgumentsOf);
                var isRelative = name == "include_relative" ? "true" : "false";
                return Called(file.Trim('"', '\''), $"_include: {isRelative}{string.Concat(parameters)}");
            case "highlight":
                return $"{{% assign _language = '{Word().Match(rest)}' %}}{{% capture _code %}}";
            case "endhighlight":
                return "{% endcapture %}{{ _code | _highlight: _language }}";

            // Jekyll prints nothing for an output that it cannot read.
            case ""
                when part.Value.EndsWith("}}", StringComparison.Ordinal) && !Parser.TryParse(part.Value, out _, out _):
                leftOut.Add(Wording.Shorten(part.Value, 60));
                return "";
            case var _ when name.Length == 0 || StandardTags.Contains(name):
                return part.Value;
            default:
                leftOut.Add("tag " + (name.StartsWith("end", StringComparison.Ordinal) ? name[3..] : name));
                return "";
        }
    }

    // Liquid's strings have no escapes, so a quote that Jekyll lets one escape becomes an entity.
    private static string ArgumentsOf(Match parameter) =>
        $", '{parameter.Groups["name"].Value}', "
        + parameter.Groups["value"].Value.Replace("\\\"", "&quot;").Replace("\\'", "&#39;");

    [GeneratedRegex(
        @"(?<raw>\{%-?\s*raw\s*-?%\}.*?(\{%-?\s*endraw\s*-?%\}|\z))"
            + @"|(?<comment>\{%-?\s*comment\s*-?%\}.*?(\{%-?\s*endcomment\s*-?%\}|\z))"
            + @"|\{%(?<before>-?)\s*(?<name>\w+)(?<rest>(?:(?!\{%).)*?)(?<after>-?)%\}|\{\{.*?(\}\}|\z)",
        RegexOptions.Singleline
    )]
    private static partial Regex Markup();

    [GeneratedRegex("""\A(\{\{.*?\}\}|\S)+""")]
    private static partial Regex FileName();

    [GeneratedRegex("""(?<name>[\w-]+)\s*=\s*(?<value>"(\\.|[^"\\])*"|'(\\.|[^'\\])*'|[\w.-]+)""")]
    private static partial Regex Parameter();

    [GeneratedRegex("""("[^"]*"|'[^']*')""")]
    private static partial Regex Literal();

    [GeneratedRegex(@"\|\s*(\w+)")]
    private static partial Regex Filter();

    [GeneratedRegex(@"\A[\w+#-]*")]
    private static partial Regex Word();

    /// <param name="Template">The text, parsed.</param>
    /// <param name="LeftOut">The tags and filters that only a plug-in knows.</param>
    private sealed record Parsed(IFluidTemplate Template, HashSet<string> LeftOut);

    private sealed record PageRun(SourcePage Page)
    {
        public int Depth { get; set; }
    }
}
