using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Options;

namespace PageLookup.Hosting;

/// <summary>Fills the options from the section <c>PageLookup</c>.</summary>
internal static class OptionsBinder
{
    /// <exception cref="OptionsValidationException">A setting is unknown or unreadable.</exception>
    public static void Bind(IConfiguration section, PageLookupOptions options)
    {
        if (
            SettingNames.Problems(section, typeof(PageLookupOptions), typeof(ToolSettings)).ToList() is [_, ..] problems
        )
        {
            throw new OptionsValidationException("PageLookup", typeof(PageLookupOptions), problems);
        }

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
    }

    private static object? Tree(IConfigurationSection section) =>
        section.GetChildren().ToList() switch
        {
            [] => section.Value,
            [{ Key: "0" }, ..] items => items.ConvertAll(Tree),
            var members => members.ToDictionary(member => member.Key, Tree),
        };
}
