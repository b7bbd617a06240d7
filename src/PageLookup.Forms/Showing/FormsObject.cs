using Microsoft.Extensions.DependencyInjection;
using PageLookup.Forms.Tables;
using PageLookup.Objects;
using PageLookup.Rendering;

namespace PageLookup.Forms.Showing;

/// <summary><c>forms.find</c>, which gives a form as this visitor is to see it.</summary>
internal sealed class FormsObject(RenderContext context) : TemplateObject
{
    private readonly FormCatalog catalog = context.Services.GetRequiredService<FormCatalog>();
    private ValueObject? values;

    public override bool IsMethod(string name) => name == "find";

    public override async ValueTask<object?> GetAsync(Member member) =>
        member.Is("find") ? await FindAsync(Cell.Text(member.Argument(0))) : null;

    private async Task<Dictionary<string, object?>?> FindAsync(string name)
    {
        var form = await catalog.FindAsync(name);
        var isKnown = catalog.IsKnown;
        context.Dependencies.HoldWhile(HoldsWhile(catalog, name, form, isKnown));

        // A CDN and an export cannot run that test.
        context.Dependencies.KeepOnServerFor(TimeSpan.FromMinutes(1));
        if (form is null)
        {
            context.Report?.Invoke(TextProblem.UnknownForm, name);
            return isKnown ? null : new() { ["error"] = await MessageAsync("away") };
        }

        context.Dependencies.HasForm = true;
        var posted = context.Services.GetRequiredService<Posted>();
        if (form.Name.Equals(posted.Name, StringComparison.OrdinalIgnoreCase))
        {
            posted.ShownOn = (context.Lang, context.Page?.PageId);
        }
        else
        {
            posted = new Posted();
        }

        List<object?> fields = [];
        foreach (var input in form.Fields)
        {
            fields.Add(await FieldAsync(form, input, posted));
        }

        return new()
        {
            ["name"] = form.Name,
            ["fields"] = fields,
            ["send"] = await MessageAsync("send"),
            ["sent"] = posted.IsSent ? await MessageAsync("sent") : null,
            ["error"] = posted.Error is { } error ? await MessageAsync(error) : null,
        };
    }

    // The cache keeps this test, so it must not hold on to the render.
    private static Func<bool> HoldsWhile(FormCatalog catalog, string name, Form? form, bool wasKnown) =>
        () => ReferenceEquals(catalog.Find(name), form) && catalog.IsKnown == wasKnown;

    private async Task<Dictionary<string, object?>> FieldAsync(Form form, Field input, Posted posted) =>
        new()
        {
            ["name"] = input.Name,
            ["label"] = await ValueAsync($"form.{form.Name}.{input.Name}") ?? input.Name,
            ["type"] = input.Kind,
            ["required"] = input.IsRequired,
            ["maxlength"] = input.MaxLength,
            ["step"] = input.Step,
            ["value"] = new VisitorText(posted.Typed.GetValueOrDefault(input.Name, "")),
            ["error"] = posted.Errors.TryGetValue(input.Name, out var error)
                ? await MessageAsync(error, input.MaxLength)
                : null,
        };

    // PostgreSQL folds the names of columns, and the values should not have to know.
    private async Task<string?> ValueAsync(string name)
    {
        values ??= new ValueObject(await context.ScopeAsync());
        return await values.GetAsync(new Member(name, IgnoreCase: true)) is { } text ? Cell.Text(text) : null;
    }

    private async Task<string> MessageAsync(string name, long? max = null)
    {
        var pattern = await ValueAsync("form." + name) ?? FormTexts.Of(name, context.Language.Chain);
        return max is null ? pattern : Messages.Format(pattern, new() { ["max"] = max }, context.Language);
    }
}
