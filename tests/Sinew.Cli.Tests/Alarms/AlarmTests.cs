using Sinew.Cli.Alarms;

namespace Sinew.Cli.Tests.Alarms;

public class AlarmTests
{
    private static readonly AlarmCause Fall =
        new(AlarmCause.Fall, "pelvis", new DateTimeOffset(2026, 3, 1, 9, 30, 0, TimeSpan.Zero));

    [Fact]
    public void It_stands_until_it_is_reset_and_can_then_be_raised_again()
    {
        var alarm = new Alarm(wearer: null, webhook: null);
        List<string> log = [];
        alarm.Changed += change => log.Add(change.Text);

        alarm.Reset();
        alarm.Raise(Fall);
        alarm.Raise(Fall with { Kind = AlarmCause.Button });
        alarm.Advance();
        Assert.Equal(2, alarm.Causes.Count);
        alarm.Reset();
        Assert.Empty(AlarmWords.Lines(alarm));
        alarm.Raise(Fall with { Node = null });

        Assert.True(alarm.IsRaised);
        Assert.Equal(
            ["alarm raised: fall (pelvis)", "alarm raised: button (pelvis)", "alarm reset", "alarm raised: fall"], log);
    }

    [Fact]
    public void A_message_is_repeated_under_one_id_until_the_answer_is_2xx_even_after_a_reset()
    {
        using var listener = new Listener(503, Listener.HangUp, 302, 404, 204);
        using Webhook webhook = Webhook.At(listener.Url)!;
        webhook.FirstPause = TimeSpan.FromMilliseconds(5);
        var alarm = new Alarm("P-7", webhook);
        List<AlarmChange> log = [];
        alarm.Changed += log.Add;

        alarm.Raise(Fall);
        alarm.Reset();
        SpinWait.SpinUntil(() => alarm.Undelivered[0].IsDelivered, TimeSpan.FromSeconds(60));
        alarm.Advance();

        Assert.Equal([AlarmStep.Raised, AlarmStep.Reset, AlarmStep.Delivered], log.Select(change => change.Step));
        Assert.Equal(Enumerable.Repeat(log[0].Id, 5), listener.Field("id"));
        string[] head = listener.Requests.Last().Head;
        Assert.Equal("POST /s3cret?key=s3cret HTTP/1.1", head[0]);
        Assert.Contains("Authorization: Basic bWU6czNjcmV0", head);
        string[] fields = ["cause", "node", "wearer", "time"];
        Assert.Equal(
            ["fall", "pelvis", "P-7", "2026-03-01T09:30:00Z"], fields.Select(name => listener.Field(name).Last()));
    }

    [Theory]
    [InlineData(200, 0, "was delivered")]
    [InlineData(403, 1, "it answered 403")]
    [InlineData(Listener.HangUp, 1, "no proper answer")]
    public void The_test_message_says_how_it_went_and_keeps_the_secret(int status, int exitCode, string outcome)
    {
        using var listener = new Listener(status);
        using var cli = new Cli("alarm", "test", "--webhook", listener.Url);

        Assert.Equal(exitCode, cli.ExitCode);
        Assert.Contains(outcome, cli.Messages);
        Assert.DoesNotContain(Listener.Secret, cli.Messages);
        Assert.Equal("test", listener.Field("cause").First());
    }
}
