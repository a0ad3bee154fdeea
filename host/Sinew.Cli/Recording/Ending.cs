namespace Sinew.Cli.Recording;

/// <summary>When a recording ends, and how long it then waits for the nodes' backlogs.</summary>
/// <param name="PatienceS">The wait ends when nothing has come for this long.</param>
/// <param name="Hurry">Ends the wait at once.</param>
internal sealed record Ending(Func<bool> IsDue, double PatienceS, CancellationToken Hurry)
{
    /// <summary>How long to go on trying the webhook afterwards.</summary>
    public double WebhookPatienceS { get; init; } = 30;
}
