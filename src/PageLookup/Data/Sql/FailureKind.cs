namespace PageLookup.Data.Sql;

/// <summary>What an error of the database means for a visitor.</summary>
internal enum FailureKind
{
    /// <summary>The statement or the set-up is wrong.</summary>
    Fault,

    /// <summary>The database is down, locked or busy.</summary>
    Outage,

    /// <summary>It turns the connection away. That is an outage if it has ever worked, and a fault otherwise.</summary>
    Refused,

    /// <summary>A table or column is absent, as during a restore or just after an ALTER TABLE.</summary>
    Missing,

    /// <summary>The database's character set may be unable to hold a parameter.</summary>
    UnstorableText,
}
