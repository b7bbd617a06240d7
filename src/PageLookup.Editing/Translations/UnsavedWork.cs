namespace PageLookup.Editing.Translations;

/// <summary>Keeps an export from replacing a file that holds text which the database lacks.</summary>
internal static class UnsavedWork
{
    private const string WayOut = "Import it, name another file, or add --force to replace it.";

    public static void ThrowIfAny(string path, SiteTexts texts, Comparison comparison)
    {
        if (FileState.Of(path).Length <= 0)
        {
            return;
        }

        Sheet sheet;
        try
        {
            sheet = Sheet.Read(path);
        }
        catch (EditingException)
        {
            throw new EditingException(
                $"{path} is not a sheet of translations. Name another file, or add --force to replace it."
            );
        }

        var edited = sheet.Rows.Where(row =>
            row.Fault is not null
            || (!string.IsNullOrWhiteSpace(row.Target) && TextKey.Stamp(row.Target) != row.TargetStamp)
        );
        foreach (
            var page in edited.GroupBy(row => (Lang: comparison.Target(row.Lang).Lang ?? "", row.Text?.InternalId))
        )
        {
            var stored = texts.Read(page.Key.Lang, new TextRange(page.Key.InternalId, page.Key.InternalId));
            if (page.FirstOrDefault(row => !IsStored(row, stored, sheet)) is { } unsaved)
            {
                throw new EditingException(
                    $"{path}, line {unsaved.Line}, has a target that the database lacks. {WayOut}"
                );
            }
        }
    }

    private static bool IsStored(SheetRow row, OrderedDictionary<TextKey, string> stored, Sheet sheet)
    {
        if (row is not { Fault: null, Text: { } key } || !stored.TryGetValue(key, out var text))
        {
            return false;
        }

        var cell = key.Stored(row.Target);
        text = TextKey.Comparable(text);
        var isSameUrl = key.IsUrl && PageIds.Clean(cell.Trim()) == PageIds.Clean(text);
        return cell == text || isSameUrl || sheet.IsDamagedCopy(cell, text) || sheet.IsRewritten(cell, text);
    }
}
