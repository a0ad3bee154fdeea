using Spectre.Console;

namespace Sinew.Cli.Recording;

/// <summary>
/// Keeps a recorder going, and shows how each node is doing: in place on a terminal, and line by line in a log.
/// </summary>
internal static class RecorderView
{
    // Also the most that a crash can cost.
    private static readonly TimeSpan PumpPeriod = TimeSpan.FromSeconds(0.1);
    private const double LogPeriodS = 5;

    public static void Watch(KitRecorder recorder, Terminal terminal, Func<bool> isDone)
    {
        var status = new RecorderStatus(recorder);
        IAnsiConsole console = terminal.ConsoleOn(terminal.Messages);
        terminal.Say($"Recording {recorder.Path}, listening on {recorder.Address}. Ctrl-C ends it.");
        if (console.Profile.Capabilities.Ansi)
        {
            console.Live(status.Screen()).AutoClear(true)
                .Start(screen => Run(recorder, isDone, () => screen.UpdateTarget(status.Screen())));
        }
        else
        {
            Run(recorder, isDone, Logger(recorder, status, terminal));
        }

        console.Write(status.Totals());
        terminal.Say(string.Join(
            Environment.NewLine, status.Warnings().Prepend($"Recorded {recorder.NowS:F1} s to {recorder.Path}.")));
    }

    private static void Run(KitRecorder recorder, Func<bool> isDone, Action show)
    {
        while (!isDone())
        {
            Thread.Sleep(PumpPeriod);
            recorder.Pump();
            show();
        }

        recorder.Finish();
    }

    /// <summary>Writes a line when the nodes that stream change, and otherwise every few seconds.</summary>
    private static Action Logger(KitRecorder recorder, RecorderStatus status, Terminal terminal)
    {
        (string Headline, double AtS) logged = ("", 0);
        return () =>
        {
            double sinceS = recorder.NowS - logged.AtS;
            if (sinceS >= LogPeriodS || (sinceS >= 1 && status.Headline() != logged.Headline))
            {
                logged = (status.Headline(), recorder.NowS);
                string[] parts = [logged.Headline, status.ChainLine(), .. status.Warnings()];
                terminal.Say($"{logged.AtS,5:F0} s  {string.Join(' ', parts.Where(part => part.Length > 0))}");
            }
        };
    }
}
