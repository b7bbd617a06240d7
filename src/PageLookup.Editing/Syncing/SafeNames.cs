using System.Text;
using System.Text.RegularExpressions;

namespace PageLookup.Editing.Syncing;

/// <summary>Gives out names that Windows and macOS can hold too. There, names that differ in case are one.</summary>
internal sealed partial class SafeNames
{
    public const string Pages = "pages/";
    public const string Files = "files/";

    private const int MaxLetters = 60;

    // Each file and folder as it is spelled, by its folded name. A folder ends in a slash.
    private readonly Dictionary<string, string> taken = [];

    public SafeNames(IEnumerable<string> present)
    {
        foreach (var name in present)
        {
            TryTake(name);
        }
    }

    /// <summary>The path of the row that a file below <see cref="Files"/> stands for.</summary>
    public static string PathOf(string name) => Uri.UnescapeDataString(name[Files.Length..].Normalize());

    /// <summary>A page's file says which page it is, so its name need only be like the id.</summary>
    public string ForPage(string pageId)
    {
        var id = Folded(PageIds.Clean(pageId));
        var segments = (id is "" or [.., '/'] ? id + "index" : id)
            .Split('/')
            .Select(segment => Wording.Shorten(Escaped(segment), MaxLetters));
        var stem =
            Pages
            + string.Join(
                '/',
                segments.Select(segment =>
                    segment is "" ? "_"
                    : segment.EndsWith(".md", StringComparison.Ordinal) ? segment + "_"
                    : segment
                )
            );
        var name = stem + ".md";
        for (var number = 2; !TryTake(name); number++)
        {
            // A folder of the editor's own may be in the way.
            name = number < 100 ? $"{stem}~{number}.md" : $"{Pages}page~{number}.md";
        }

        return name;
    }

    /// <summary>A file's name is its path, with percent signs where that cannot be written or is taken.</summary>
    public string ForFile(string path)
    {
        var plain = Files + string.Join('/', path.Split('/').Select(Escaped));
        var flat =
            Files
            + Regex.Replace(Uri.EscapeDataString(path), @"%..|[A-Z.]|\A.", part =>
                part.Length == 1 ? Percent(part.Value) : part.Value
            );

        // A disk may change the normal form of a name, so another form than the usual one is spelled out.
        return Array.Find([plain, flat], name => name.IsNormalized() && FilePaths.IsValid(name) && TryTake(name))
            ?? throw new EditingException(
                Wording.OneLine($"The file /{path} has too long a path for a folder. Give it another.")
            );
    }

    private static string Folded(string name) => name.Normalize().ToUpperInvariant().ToLowerInvariant();

    private static string Escaped(string segment) => Unsafe().Replace(segment, part => Percent(part.Value));

    private static string Percent(string text) =>
        string.Concat(Encoding.UTF8.GetBytes(text).Select(one => "%" + Convert.ToHexString([one])));

    // These are the letters that Windows forbids, the edges that it drops or that hide a file, and its devices.
    [GeneratedRegex(
        """[<>:"\\|?*%\p{Cc}]|\A[. ]|[. ]\z|\A(?=(con|prn|aux|nul|com\d|lpt\d)(\.|\z)).""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Unsafe();

    private bool TryTake(string name)
    {
        var folders = FilePaths.FoldersOf(name).ToList();
        if (
            taken.ContainsKey(Folded(name))
            || folders.Exists(folder => taken.GetValueOrDefault(Folded(folder), folder + "/") != folder + "/")
        )
        {
            return false;
        }

        folders.ForEach(folder => taken[Folded(folder)] = folder + "/");
        taken[Folded(name)] = name;
        return true;
    }
}
