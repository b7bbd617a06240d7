namespace PageLookup.Editing.Tree;

/// <summary>
/// Why an edit through the view is refused. A server adds the id that was meant, which SQLite cannot.
/// </summary>
internal static class Refusals
{
    public const string NoId = "A page needs a pageId";
    public const string TakenId = "Another page has this pageId";
    public const string UnknownLanguage = "The language is not in the lang table";
    public const string UnknownOriginal = "The page to translate does not exist";
    public const string Translated = "The page has a translation in this language already";
    public const string UnknownParent = "The parent is not a page";
    public const string UnrankedParent = "The parent has no rank, so give it a position first";
    public const string Cycle = "A page cannot be moved under itself or its own children";
    public const string BadPosition = "A position is a whole number from 1 up";
    public const string Relinked = "Only an INSERT can set translates or internalId";
    public const string HasChildren = "The page has children, so move or delete them before its last translation";
}
