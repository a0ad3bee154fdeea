using Sinew.Cli.Alarms;
using Sinew.Motion.Body;
using Spectre.Console;

namespace Sinew.Cli.Recording;

/// <summary>Sees a recording through at the terminal: its keys, its end, and what must be saved after that.</summary>
internal sealed class RecordingRun(KitRecorder recorder, Terminal terminal, Ending ending)
{
    public const double UsualPatienceS = 3;

    /// <summary>Escape, which no hand that reaches for a marker finds by mistake.</summary>
    public const char ResetKey = '\e';

    private const int LookPeriodMs = 50;
    private const int StorePeriodMs = 500;
    private const double ReminderPeriodS = 5;
    private const double BellPeriodS = 2;

    // Twice what the largest buffer takes to empty on a poor link.
    private const double LongestWaitS = 600;

    private readonly RecorderStatus _status = new(recorder);
    private double _bellAtS;

    public void SeeThrough()
    {
        IAnsiConsole console = terminal.ConsoleOn(terminal.Messages);
        recorder.Start();
        terminal.Say($"{(recorder.Target.Earlier is null ? "Recording" : "Continuing")} {recorder.Target.Path}, "
            + $"listening on {recorder.Address}. Ctrl-C ends it"
            + (terminal.IsInteractive ? "; any letter, digit or space sets a marker." : "."));
        if (!recorder.Target.Nodes.Any(node => node.Segment?.Part is BodyPart.Pelvis or BodyPart.Trunk))
        {
            terminal.Say("A fall raises no alarm without a node on the pelvis or the trunk.");
        }

        if (recorder.Alarm.WebhookHost is { } host)
        {
            terminal.Say($"Alarms go to {host}.");
        }

        var view = new RecorderView(recorder, _status);
        if (console.Profile.Capabilities.Ansi)
        {
            console.Live(Text.Empty).AutoClear(true).Start(screen => Run(() => view.Draw(screen)));
        }
        else
        {
            Run(() => view.Log(Say));
        }

        StoreTheRest();
        AwaitTheWebhook();
        console.Write(_status.Totals());
        _status.Episodes().Concat(_status.Warnings()).Prepend(_status.Verdict()).ToList().ForEach(Say);
        if (recorder.Alarm.IsRaised)
        {
            Say($"ALARM, never reset: {AlarmWords.Causes(recorder.Alarm)}.");
        }

        if (recorder.WasEndedByDisk)
        {
            throw new IOException("The recording ended early, as its disk could not be written; --continue goes on.");
        }
    }

    /// <summary>What is in memory may be the only copy, so it is given up only on request.</summary>
    private void StoreTheRest()
    {
        if (recorder.TryFinish())
        {
            return;
        }

        // A Ctrl-C from before the operator knew what is at stake does not count.
        using var interruption = new Interruption(CancellationToken.None);
        interruption.Begin();
        double sayAtS = 0;
        do
        {
            string unsaved = $"{recorder.DiskFailure!.Message} {recorder.UnstoredSamples} samples are not saved";
            if (interruption.Again.IsCancellationRequested)
            {
                throw new IOException(
                    $"{unsaved}. What it held before is safe; make room, and --continue fetches what the nodes have.");
            }

            if (recorder.RunningS >= sayAtS)
            {
                sayAtS = recorder.RunningS + ReminderPeriodS;
                Say($"NOT STORED: {unsaved} yet. Make room; it is tried again. Ctrl-C gives them up.");
            }

            interruption.Again.WaitHandle.WaitOne(StorePeriodMs);
        }
        while (!recorder.TryFinish());
    }

    /// <summary>The samples are safe by now. What comes of the wait is added to the file.</summary>
    private void AwaitTheWebhook()
    {
        if (recorder.Read(() => AlarmWords.Undelivered(recorder.Alarm)) is not { } undelivered)
        {
            return;
        }

        Say($"{undelivered}; trying for {ending.WebhookPatienceS} s more. Ctrl-C stops waiting.");
        using var interruption = new Interruption(CancellationToken.None);
        interruption.Begin();
        double untilS = recorder.RunningS + ending.WebhookPatienceS;
        do
        {
            recorder.Change(recorder.Alarm.Advance);
        }
        while (recorder.Alarm.Undelivered.Count > 0 && recorder.RunningS < untilS
            && !interruption.Again.WaitHandle.WaitOne(LookPeriodMs));

        recorder.Change(recorder.Alarm.GiveUp);
        Say(AlarmWords.GivenUp(recorder.Alarm) ?? $"Delivered to {recorder.Alarm.WebhookHost}.");
        StoreTheRest();
    }

    private void Ring()
    {
        if (terminal.IsInteractive && recorder.RunningS >= _bellAtS && recorder.Read(() => recorder.Alarm.IsRaised))
        {
            _bellAtS = recorder.RunningS + BellPeriodS;
            terminal.Messages.Write('\a');
        }
    }

    private void Say(string message)
    {
        try
        {
            terminal.Say(message);
        }
        catch (IOException)
        {
            // A log on the disk that has just filled up must not take the recording with it.
        }
    }

    private void Run(Action show)
    {
        void Wait(Func<bool> isOver)
        {
            while (!isOver() && !recorder.HasStopped)
            {
                Thread.Sleep(LookPeriodMs);
                TakeKeys();
                Ring();
                show();
            }
        }

        Wait(ending.IsDue);
        recorder.End();
        (long Samples, double AtS) progress = (0, recorder.NowS);
        Wait(() => recorder.Read(() =>
        {
            long samples = recorder.Reception.Nodes.Values.Sum(link => link.Samples);
            progress = samples == progress.Samples ? progress : (samples, recorder.NowS);
            return recorder.Reception.Nodes.Values.All(link => link.IsComplete)
                || recorder.NowS > progress.AtS + ending.PatienceS
                || recorder.NowS > recorder.EndedS + Math.Max(LongestWaitS, ending.PatienceS)
                || ending.Hurry.IsCancellationRequested;
        }));
        recorder.Stop();
    }

    private void TakeKeys()
    {
        while (terminal.ReadKey() is { } key)
        {
            if (key == ResetKey)
            {
                recorder.Change(recorder.Alarm.Reset);
            }
            else if (char.IsLetterOrDigit(key) || key is ' ' or '\r' or '\n')
            {
                recorder.SetMarker(char.IsLetterOrDigit(key) ? $"{key}" : null);
            }
        }
    }
}
