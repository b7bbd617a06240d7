using System.Data.Common;

namespace PageLookup.Editing.Dialects;

/// <summary>The sessions, transactions and locks of one database.</summary>
internal abstract class Locks(EditingConnection database)
{
    protected EditingConnection Database => database;

    /// <summary>Whether a transaction keeps every other writer out by itself.</summary>
    public virtual bool LocksWholeDatabase => false;

    /// <summary>Begins a transaction in which every query sees the same instant, and times are in UTC.</summary>
    public abstract SqlText BeginSnapshot { get; }

    /// <summary>Gives a new connection the settings that these statements are written for.</summary>
    public virtual void SetUpSession() { }

    /// <summary>Readies the session for a transaction, or refuses if the tables cannot have one.</summary>
    public virtual void Prepare() { }

    /// <summary>Makes the edits of the transaction that has just begun one entry of the history.</summary>
    /// <returns>The statement that must run before it commits, if any.</returns>
    public virtual SqlText? BeginEntry() => null;

    /// <summary>The statements that lock every editor out, and fail rather than wait long.</summary>
    public virtual List<SqlText> LockStatements() => [];

    public virtual bool IsLockRefused(DbException error) => false;

    /// <summary>Whether a constraint refused a statement, and left the transaction usable.</summary>
    public virtual bool IsViolation(DbException error) =>
        error.SqlState?.StartsWith("23", StringComparison.Ordinal) == true;

    /// <summary>Runs a statement whose failure must not end the transaction.</summary>
    public virtual void ExecuteAlone(SqlText statement) => Database.ExecuteOften(statement);

    /// <summary>
    /// Turns the rename triggers off for the transaction, since an undo restores the redirects itself.
    /// </summary>
    public abstract void BeginUndo();

    public virtual void EndUndo() { }
}
