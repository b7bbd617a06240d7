namespace PageLookup;

/// <summary>An application's own template object. It is created and loaded only if a template uses its name.</summary>
public interface ISmartObject
{
    /// <summary>Gives what the template sees: text, a number, a list, a dictionary or a plain object.</summary>
    ValueTask<object?> LoadAsync(SmartObjectContext context);
}

/// <summary>What a smart object is told when a template first uses it.</summary>
public sealed class SmartObjectContext
{
    internal SmartObjectContext(
        string name,
        Page? page,
        IServiceProvider services,
        CancellationToken cancellationToken
    ) => (Name, Page, Services, CancellationToken) = (name, page, services, cancellationToken);

    /// <summary>The name that the object is bound to in the template.</summary>
    public string Name { get; }

    /// <summary>The page being rendered, or null for a template without a row.</summary>
    public Page? Page { get; }

    /// <summary>The request's services.</summary>
    public IServiceProvider Services { get; }

    /// <summary>Cancelled when the render runs out of time.</summary>
    public CancellationToken CancellationToken { get; }

    /// <summary>False in <c>check</c> and <c>export</c>, even if an application runs them during a request.</summary>
    internal bool HasVisitor { get; init; }
}
