namespace PageLookup;

/// <summary>Form state.</summary>
public sealed class FormStateOptions
{
    /// <summary>The name of the hidden field, and of the template parameter that holds its value.</summary>
    public string FieldName { get; set; } = "cap_form_state";

    /// <summary>How long a state lasts from its start. With zero, it lasts as long as the session.</summary>
    public TimeSpan Lifetime { get; set; } = TimeSpan.FromDays(2);
}
