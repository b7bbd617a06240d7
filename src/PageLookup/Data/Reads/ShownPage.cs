namespace PageLookup.Data.Reads;

/// <summary>A translation whose text a response shows. An empty language stands for all of a page's.</summary>
internal readonly record struct ShownPage(long InternalId, string Lang);
