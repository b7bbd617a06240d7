namespace PageLookup.Editing;

/// <summary>Whose text is kept where both sides of a merge have changed one thing.</summary>
public enum Preference
{
    /// <summary>The merge names each conflict, and changes nothing.</summary>
    None,

    /// <summary>That of the folder, the copy or the old site.</summary>
    Source,

    /// <summary>That of the site.</summary>
    Site,
}

/// <summary>How changes are brought in.</summary>
public sealed class MergeOptions
{
    /// <summary>Settles the conflicts.</summary>
    public Preference Prefer { get; init; }

    /// <summary>Whether only to say what would change.</summary>
    public bool DryRun { get; init; }

    /// <summary>
    /// Whether pages are deleted even if the source has lost most of its own, which is likely a mistake.
    /// </summary>
    public bool AllowsLosingMostPages { get; init; }

    internal Content.Sides SidesOf(string source) =>
        new(source, "the site", Prefer == Preference.None ? null : Prefer == Preference.Source);

    /// <param name="plan">The merge.</param>
    /// <param name="origin">What its source had before.</param>
    internal void RefuseLosingMostPages(Content.MergePlan plan, Content.SiteContent origin)
    {
        var deleted = plan.Edits.Count(edit => edit is { Old.Role: Content.Roles.Pages, New: null });
        var all = origin.Of(Content.Roles.Pages).Count();
        if (2 * deleted > all && !AllowsLosingMostPages && !DryRun)
        {
            throw new EditingException(
                $"That would delete {deleted:N0} of {Wording.Count(all, "page")}, so nothing was changed. "
                    + "If that is meant, add --yes."
            );
        }
    }
}
