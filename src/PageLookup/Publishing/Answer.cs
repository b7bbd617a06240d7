using PageLookup.Publishing.Files;

namespace PageLookup.Publishing;

/// <summary>What the site says to a path, before it is put into HTTP or into a file.</summary>
internal abstract record Answer(Dependencies Dependencies)
{
    public sealed record Content(int Status, Body Body, Dependencies Dependencies) : Answer(Dependencies)
    {
        public string? Language { get; init; }

        /// <summary>For a type that cannot name it itself, the URL that search engines should list instead.</summary>
        public string? Canonical { get; init; }
    }

    public sealed record Redirect(string Location, int Status, Dependencies Dependencies) : Answer(Dependencies)
    {
        /// <summary>The query to pass on, if it is not the visitor's whole one.</summary>
        public string? Query { get; init; }

        /// <summary>Gives the location for an Accept-Language, where that decides.</summary>
        public Func<string?, string>? LocationFor { get; init; }
    }

    public sealed record File(StaticFile Found, Dependencies Dependencies) : Answer(Dependencies);

    public sealed record NotFound(Dependencies Dependencies) : Answer(Dependencies);
}
