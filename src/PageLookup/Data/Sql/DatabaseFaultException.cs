namespace PageLookup.Data.Sql;

/// <summary>The database answers, but refuses in a way that waiting does not cure. Visitors get a 500.</summary>
internal sealed class DatabaseFaultException(string message, Exception? cause = null) : Exception(message, cause);
