using System.Net;
using Microsoft.Data.Sqlite;
using Sinew.Cli.Alarms;
using Sinew.Cli.Recording;
using Sinew.Files;
using Sinew.Files.Kits;
using Sinew.Files.Recordings;
using Sinew.Motion.Body;

namespace Sinew.Cli.Tests.Alarms;

public sealed class ButtonAlarmTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    private string Walk => _scratch["walk.sinew"];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_press_is_shown_delivered_reset_and_logged_and_the_url_stays_secret()
    {
        string kit = _scratch["kit.json"];
        KitFile.Create(kit, Kit.Of([Segment.Pelvis]));
        using var listener = new Listener(200);
        using var recorder = new Cli(
            "record", Walk, "--kit", kit, "--listen", "127.0.0.1:0", "--webhook", listener.Url, "--json",
            "--no-results", "--wait", "0");
        using var nodes =
            new Cli("simulate", "--kit", kit, "--host", recorder.Address, "--seconds", "100", "--press", "pelvis@0.5");

        recorder.Await("ALARM: button (pelvis)");
        recorder.Await($"Delivered to {listener.Host}.");
        recorder.Press(RecordingRun.ResetKey);
        SpinWait.SpinUntil(() => recorder.Output.Contains("alarm reset"), TimeSpan.FromSeconds(60));
        recorder.Interrupt();

        Assert.Equal(0, recorder.ExitCode);
        string? id = Assert.Single(listener.Field("id"));
        string[] marks =
        [
            "button pressed", $"alarm raised: button (pelvis), id {id}", $"alarm delivered to {listener.Host}, id {id}",
            "alarm reset",
        ];
        Assert.Equal(marks, Input.Read(Walk).Marks.Select(mark => mark.Text));
        Assert.Matches("""{"kind":"alarm_change","t":[0-9.]+,"step":"raised",.*"cause":"button"}""", recorder.Output);
        Assert.DoesNotContain(Listener.Secret, recorder.Messages + recorder.Output + File.ReadAllText(Walk));
    }

    [Theory]
    [InlineData(200, 60, "alarm delivered to")]
    [InlineData(500, 0.3, "alarm not delivered to")]
    public void The_end_waits_for_the_webhook_but_not_for_ever(int secondStatus, double patienceS, string mark)
    {
        using var listener = new Listener(500, secondStatus);
        using Webhook webhook = Webhook.At(listener.Url)!;
        Kit kit = Kit.Of([Segment.Pelvis]);
        var target = new RecordingTarget(Walk, kit.Nodes, new WearerDetails(), null);
        using var recorder = new KitRecorder(target, kit, new IPEndPoint(IPAddress.Loopback, 0), webhook: webhook);
        using var messages = new StringWriter();
        recorder.Alarm.Raise(new AlarmCause(AlarmCause.Button, "pelvis", DateTimeOffset.UtcNow));

        var ending = new Ending(() => true, PatienceS: 0, Hurry: default) { WebhookPatienceS = patienceS };
        new RecordingRun(recorder, new Terminal(TextWriter.Null, messages, IsInteractive: false), ending).SeeThrough();

        using var file = new SqliteConnection($"Data Source={Walk};Pooling=False");
        file.Open();
        using var lastMark = new SqliteCommand("SELECT text FROM marks ORDER BY rowid DESC", file);
        Assert.StartsWith(mark, (string?)lastMark.ExecuteScalar());
        Assert.True(RecordingReader.ReadState(Walk).IsFinished);
        Assert.Equal(secondStatus != 200, $"{messages}".Contains("Call for help another way"));
        Assert.Contains("ALARM, never reset: button (pelvis)", $"{messages}");
    }
}
