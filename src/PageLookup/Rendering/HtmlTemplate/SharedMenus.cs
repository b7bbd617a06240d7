using PageLookup.Objects;

namespace PageLookup.Rendering.HtmlTemplate;

/// <summary>
/// Picks out the loops whose text is the same on every page of a language, if their name is a menu's.
/// </summary>
internal static class SharedMenus
{
    public static bool IsCandidate(BlockNode loop) =>
        loop.Name.Steps is [{ Arguments: null }, { HasOnlyLiterals: true } call]
        && MenuObject.IsShared(call.Word)
        && ReadsOnlyRows(loop.Body, loop.Alias ?? "this");

    private static bool ReadsOnlyRows(List<Node> nodes, string row) =>
        nodes.TrueForAll(node =>
            node switch
            {
                VarNode variable => IsOfRow(variable.Name, row),
                BlockNode block => IsOfRow(block.Name, row)
                    && ReadsOnlyRows(block.Body, block.Word == "LOOP" ? block.Alias ?? "this" : row)
                    && ReadsOnlyRows(block.Else ?? [], row),
                _ => true,
            }
        );

    private static bool IsOfRow(Name name, string row) =>
        name.Steps is [{ Arguments: null } owner, { HasOnlyLiterals: true } member]
        && owner.Word == row
        && MenuObject.IsShared(member.Word);
}
