namespace Sinew.Dashboard.Live;

internal enum Level
{
    Ok,
    Warning,
    Bad,
}

internal enum DeskPhase
{
    Idle,
    Recording,

    /// <summary>Backlogs are being fetched, or the recording is being analysed.</summary>
    Finishing,
}

internal enum SetupStep
{
    Nodes,
    Stand,
    Walk,
    Ready,
}

/// <summary>All that the live page shows, but for the body's frames.</summary>
/// <param name="File">The recording under way, or the next.</param>
/// <param name="Problems">Worst first.</param>
internal sealed record DeskStatus(
    DeskPhase Phase,
    string File,
    Level Level,
    string Headline,
    IReadOnlyList<string> Problems,
    IReadOnlyList<NodeRow> Nodes,
    WearerRow Wearer,
    BodyShape Body)
{
    public double? Seconds { get; init; }

    public SetupStep Step { get; init; }

    /// <summary>The segment whose node is to be shaken.</summary>
    public string? Assigning { get; init; }

    public IReadOnlyList<AlarmRow> Alarms { get; init; } = [];

    public string? Activity { get; init; }

    /// <summary>Episodes that have not ended, in words.</summary>
    public IReadOnlyList<string> Ongoing { get; init; } = [];

    public IReadOnlyDictionary<string, int> Counts { get; init; } = new Dictionary<string, int>();

    /// <summary>The guided tests that the kit allows.</summary>
    public IReadOnlyList<string> Tests { get; init; } = [];

    public TestStatus? Test { get; init; }

    public IReadOnlyList<string> Markers { get; init; } = [];

    /// <summary>What can be done to a simulated node.</summary>
    public IReadOnlyList<string> Stunts { get; init; } = [];
}

/// <param name="ClockMs">How far its samples' times may be off.</param>
/// <param name="Field">What its magnetometer finds.</param>
internal sealed record NodeRow(
    string Id,
    string Name,
    string State,
    Level Level,
    double? RateHz,
    long Lost,
    long Backlog,
    double? ClockMs,
    string Battery,
    string Field,
    string Calibration,
    IReadOnlyList<string> Troubles);

internal sealed record WearerRow(string? Id, double? MassKg, double? HeightM);

internal sealed record AlarmRow(string Text, string? Delivery);

internal sealed record TestStatus(
    string Name, string Prompt, double? SecondsLeft, bool CanCancel, IReadOnlyList<string> Results);
