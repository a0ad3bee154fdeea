namespace Sinew.Cli.Alarms;

/// <param name="At">When it happened, on the wall clock.</param>
internal sealed record AlarmCause(string Kind, string? Node, DateTimeOffset At)
{
    /// <summary>Also the label of the episode that raises it.</summary>
    public const string Fall = "fall";

    public const string Button = "button";

    public override string ToString() => Node is null ? Kind : $"{Kind} ({Node})";
}

internal enum AlarmStep
{
    Raised,
    Delivered,
    Undelivered,
    Reset,
}

/// <summary>An entry of the alarm's log. The live feed writes it whole, as JSON.</summary>
/// <param name="Id">That of the message which it concerns.</param>
internal sealed record AlarmChange(AlarmStep Step, string Text, string? Id = null, string? Cause = null);

/// <summary>
/// A call for help, which stands until an operator resets it. It knows no terminal, clock or file. Not thread-safe.
/// </summary>
/// <param name="webhook">Told of every cause, also while the alarm already stands. A reset takes nothing back.</param>
internal sealed class Alarm(string? wearer, Webhook? webhook)
{
    private readonly List<AlarmCause> _causes = [];
    private readonly List<WebhookCall> _calls = [];

    public event Action<AlarmChange>? Changed;

    public string? Wearer { get; set; } = wearer;

    /// <summary>Since the last reset, in the order in which they became known.</summary>
    public IReadOnlyList<AlarmCause> Causes => _causes;

    public bool IsRaised => _causes.Count > 0;

    public IReadOnlyList<WebhookCall> Undelivered => _calls;

    /// <summary>Where messages go; null if nowhere.</summary>
    public string? WebhookHost => webhook?.Host;

    public void Raise(AlarmCause cause)
    {
        var message = AlarmMessage.Of(cause, Wearer);
        _causes.Add(cause);
        if (webhook is not null)
        {
            _calls.Add(webhook.Call(message));
        }

        Tell(AlarmStep.Raised, $"alarm raised: {cause}", message);
    }

    public void Reset()
    {
        if (IsRaised)
        {
            _causes.Clear();
            Changed?.Invoke(new AlarmChange(AlarmStep.Reset, "alarm reset"));
        }
    }

    /// <summary>Takes note of the webhook's answers. It never waits.</summary>
    public void Advance()
    {
        while (_calls.Find(call => call.IsDelivered) is { } call)
        {
            _calls.Remove(call);
            Tell(AlarmStep.Delivered, $"alarm delivered to {WebhookHost}", call.Message);
        }
    }

    /// <summary>At the end: logs what has still not been delivered.</summary>
    public void GiveUp() => _calls.ForEach(call =>
        Tell(AlarmStep.Undelivered, $"alarm not delivered to {WebhookHost}: {call.Problem}", call.Message));

    private void Tell(AlarmStep step, string text, AlarmMessage message) =>
        Changed?.Invoke(new AlarmChange(step, text, message.Id, message.Cause));
}
