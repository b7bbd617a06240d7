namespace PageLookup.Editing;

/// <summary>The rows of one table that an undo treats in one way.</summary>
public sealed class UndoStep
{
    internal UndoStep(string table, string operation, int rows)
    {
        Table = table;
        Operation = operation;
        Rows = rows;
    }

    /// <summary>The table's name without the prefix.</summary>
    public string Table { get; }

    /// <summary>What was done to the rows on the whole: INSERT, UPDATE or DELETE.</summary>
    public string Operation { get; }

    /// <summary>How many rows there are.</summary>
    public int Rows { get; }
}

/// <summary>What an undo or a revert would do, or did.</summary>
public sealed class UndoPlan
{
    internal UndoPlan(IReadOnlyList<UndoStep> steps, long edits, long latestId)
    {
        Steps = steps;
        Edits = edits;
        LatestId = latestId;
    }

    /// <summary>The rows that change. There are none if the site is in the wanted state already.</summary>
    public IReadOnlyList<UndoStep> Steps { get; }

    /// <summary>How many edits are taken back.</summary>
    public long Edits { get; }

    /// <summary>The end of the history before the undo. An undo to it takes this one back.</summary>
    public long LatestId { get; }

    /// <summary>The ids of the edits that a revert made. A revert of those takes it back.</summary>
    public (long First, long Last)? Written { get; internal set; }

    /// <summary>A sentence for each conflict that a revert has skipped.</summary>
    public IReadOnlyList<string> Skipped { get; internal set; } = [];

    /// <summary>The columns that the site's own triggers set anew, such as a time of the last update.</summary>
    public IReadOnlyList<string> ColumnsSetByTriggers { get; internal set; } = [];
}
