using PageLookup.Editing.Content;

namespace PageLookup.Editing.Syncing;

/// <summary>A page in one language as a file or a query gives it. It names other pages by their ids.</summary>
/// <param name="Origin">What messages call it.</param>
internal sealed record PageDraft(string Origin)
{
    /// <summary>Its internalId, as it was typed and later as the site has it.</summary>
    public long? Id { get; set; }

    /// <summary>Its row of the pages table.</summary>
    public Cells Cells { get; } = [];

    /// <summary>What it says of its row of the structure. Its parent is a pageId.</summary>
    public Cells Place { get; } = [];

    public string? Translates { get; set; }

    /// <summary>Its values, loops and tags, which lack their internalId.</summary>
    public List<SiteRow> Parts { get; } = [];

    /// <summary>Its tags for all languages, or null if it says nothing of them.</summary>
    public List<string>? CommonTags { get; set; }

    public string PageId => Cells["pageId"]!;

    public string Lang => Cells["lang"]!;

    /// <summary>Its row, as far as it is known.</summary>
    public SiteRow Row => new SiteRow(Roles.Pages, Cells).With(SiteRow.Id, Cell.Text(Id));

    public EditingException Refusal(string cause) => new(Wording.OneLine($"{Origin}: {cause}."));
}
