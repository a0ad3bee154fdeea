namespace Sinew.Files;

/// <summary>What to do with rows whose time is earlier than that of the row before.</summary>
public enum BackwardsTime
{
    Refuse,

    /// <summary>The rows arrived out of order.</summary>
    Sort,

    /// <summary>The clock restarted: what follows goes on one step after the row before.</summary>
    Join,
}

/// <summary>What a user can say of an input that its files leave open.</summary>
public sealed record ImportOptions
{
    /// <summary>The rate of a table that has neither time stamps nor a rate of its own.</summary>
    public double? RateHz { get; init; }

    /// <summary>Such as <c>ms</c>. Like the other units, it wins over what a file says.</summary>
    public string? TimeUnit { get; init; }

    /// <summary>Such as <c>g</c>.</summary>
    public string? AccelUnit { get; init; }

    /// <summary>Such as <c>deg/s</c>.</summary>
    public string? GyroUnit { get; init; }

    /// <summary>Whether the acceleration is known to lack gravity.</summary>
    public bool IsGravityRemoved { get; init; }

    public BackwardsTime Backwards { get; init; }

    /// <summary>A point or a comma; the other then parts thousands.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>Each is <c>SENSOR=SEGMENT</c>, a lone sensor's segment, or a table of <c>sensor,segment</c>.</summary>
    public IReadOnlyList<string> Places { get; init; } = [];
}
