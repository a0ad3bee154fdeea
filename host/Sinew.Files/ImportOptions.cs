namespace Sinew.Files;

/// <summary>What a user can say of an input that its files leave open.</summary>
public sealed record ImportOptions
{
    /// <summary>The rate of a table that has neither time stamps nor a rate of its own.</summary>
    public double? RateHz { get; init; }
}
