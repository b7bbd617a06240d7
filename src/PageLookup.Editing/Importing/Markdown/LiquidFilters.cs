using System.Globalization;
using Fluid;
using Fluid.Filters;
using Fluid.Values;
using PageLookup.Rendering.Markdown;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>The filters that Jekyll adds to Liquid, and its data as Fluid's values.</summary>
internal static class LiquidFilters
{
    private static readonly Dictionary<string, Func<string, string>> OfText = new()
    {
        ["relative_url"] = Rooted,
        ["absolute_url"] = Rooted,
        ["markdownify"] = MarkdownParts.ToHtml,
        ["xml_escape"] = Html.Escape,
        ["cgi_escape"] = text => Uri.EscapeDataString(text).Replace("%20", "+"),
        ["uri_escape"] = text => text.Replace(" ", "%20"),
        ["slugify"] = JekyllUrls.Slug,
        ["normalize_whitespace"] = HtmlText.OnOneLine,
        ["smartify"] = text => text,
        ["number_of_words"] = text => Cell.Text(text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries).Length),
    };

    private static readonly Dictionary<string, string> DateFormats = new()
    {
        ["date_to_string"] = "%d %b %Y",
        ["date_to_long_string"] = "%d %B %Y",
        ["date_to_xmlschema"] = "%Y-%m-%dT%H:%M:%S%:z",
        ["date_to_rfc822"] = "%a, %d %b %Y %H:%M:%S %z",
    };

    private static readonly Dictionary<string, Func<List<FluidValue>, FluidValue, FluidValue>> OfList = new()
    {
        ["push"] = (items, item) => ArrayValue.Create([.. items, item]),
        ["unshift"] = (items, item) => ArrayValue.Create([item, .. items]),
        ["pop"] = (items, _) => ArrayValue.Create([.. items.SkipLast(1)]),
        ["shift"] = (items, _) => ArrayValue.Create([.. items.Skip(1)]),
    };

    public static TemplateOptionsBuilder AddTo(TemplateOptionsBuilder builder, FluidParser parser)
    {
        foreach (var (name, change) in OfText)
        {
            builder.AddFilter(name, (input, _, context) => StringValue.Create(change(input.ToStringValue(context))));
        }

        foreach (var (name, format) in DateFormats)
        {
            var arguments = new FilterArguments(StringValue.Create(format));
            builder.AddFilter(name, (input, _, context) => MiscFilters.Date(input, arguments, context));
        }

        foreach (var (name, change) in OfList)
        {
            builder.AddFilter(name, async (input, arguments, context) =>
                change(await input.EnumerateAsync(context).ToListAsync(), arguments.At(0))
            );
        }

        return builder
            .AddFilter("jsonify", MiscFilters.Json)
            .AddFilter("to_integer", (input, _, context) =>
                NumberValue.Create(Math.Truncate(input.ToNumberValue(context)))
            )
            .AddFilter("array_to_sentence_string", SentenceAsync)
            .AddFilter("where", WhereAsync)
            .AddFilter("group_by", (input, arguments, context) =>
                GroupAsync(input, item => item.GetValueAsync(arguments.At(0).ToStringValue(context), context), context)
            )
            .AddFilter("group_by_exp", (input, arguments, context) =>
                GroupAsync(input, Expression(parser, "{{ ", " }}", arguments, context), context)
            )
            .AddFilter("where_exp", async (input, arguments, context) =>
            {
                var test = Expression(parser, "{% if ", " %}1{% endif %}", arguments, context);
                var kept = input
                    .EnumerateAsync(context)
                    .Where(async (item, _) => (await test(item)).ToStringValue(context).Length > 0);
                return ArrayValue.Create(await kept.ToListAsync());
            });
    }

    /// <summary>Front matter holds only texts, and Liquid tells truth values and numbers from them.</summary>
    public static FluidValue ValueOf(object? value) =>
        value switch
        {
            null => NilValue.Instance,
            Fields fields => Map(fields.Select(field => (field.Key, ValueOf(field.Value)))),
            List<object?> items => ArrayValue.Create(items.ConvertAll(ValueOf)),
            "true" or "false" => BooleanValue.Create(value is "true"),
            string text when Cell.Integer(text) is { } number && Cell.Text(number) == text => NumberValue.Create(
                number
            ),
            _ => StringValue.Create(Convert.ToString(value, CultureInfo.InvariantCulture)),
        };

    public static FluidValue Map(IEnumerable<(string Name, FluidValue Value)> members) =>
        DictionaryValue.Create(
            new FluidValueDictionaryFluidIndexable(members.DistinctBy(member => member.Name).ToDictionary())
        );

    // Bodies hold paths within the site, wherever that is served.
    private static string Rooted(string url) =>
        url.Contains(':') || url.StartsWith("//", StringComparison.Ordinal) ? url : "/" + url.TrimStart('/');

    private static async ValueTask<FluidValue> SentenceAsync(
        FluidValue input,
        FilterArguments arguments,
        TemplateContext context
    )
    {
        var word = arguments.At(0);
        var words = await input.EnumerateAsync(context).Select(item => item.ToStringValue(context)).ToListAsync();
        var last = $"{(words.Count > 2 ? "," : "")} {(word.IsNil() ? "and" : word.ToStringValue(context))} ";
        return StringValue.Create(
            words.Count < 2 ? string.Concat(words) : string.Join(", ", words[..^1]) + last + words[^1]
        );
    }

    // Jekyll's compares as text, and also looks into a list.
    private static async ValueTask<FluidValue> WhereAsync(
        FluidValue input,
        FilterArguments arguments,
        TemplateContext context
    )
    {
        List<FluidValue> kept = [];
        await foreach (var item in input.EnumerateAsync(context))
        {
            var member = await item.GetValueAsync(arguments.At(0).ToStringValue(context), context);
            var values =
                member.Type == FluidValues.Array ? await member.EnumerateAsync(context).ToListAsync() : [member];
            if (values.Exists(value => value.ToStringValue(context) == arguments.At(1).ToStringValue(context)))
            {
                kept.Add(item);
            }
        }

        return ArrayValue.Create(kept);
    }

    private static Func<FluidValue, ValueTask<FluidValue>> Expression(
        FluidParser parser,
        string before,
        string after,
        FilterArguments arguments,
        TemplateContext context
    )
    {
        var template = parser.Parse(before + arguments.At(1).ToStringValue(context) + after);
        var name = arguments.At(0).ToStringValue(context);
        return item =>
        {
            var outer = context.GetValue(name);
            context.SetValue(name, item);
            var text = template.Render(context, NullEncoder.Default, isolateContext: false);
            context.SetValue(name, outer);
            return StringValue.Create(text);
        };
    }

    private static async ValueTask<FluidValue> GroupAsync(
        FluidValue input,
        Func<FluidValue, ValueTask<FluidValue>> nameOf,
        TemplateContext context
    )
    {
        var groups = input
            .EnumerateAsync(context)
            .GroupBy(async (item, _) => (await nameOf(item)).ToStringValue(context))
            .Select(group =>
                Map([
                    ("name", StringValue.Create(group.Key)),
                    ("items", ArrayValue.Create([.. group])),
                    ("size", NumberValue.Create(group.Count())),
                ])
            );
        return ArrayValue.Create(await groups.ToListAsync());
    }
}
