using Spectre.Console;

namespace Sinew.Cli.Recording;

/// <summary>Shows a recorder's state: in place on a terminal, and line by line in a log.</summary>
internal sealed class RecorderView(KitRecorder recorder, RecorderStatus status)
{
    private const double DrawPeriodS = 0.25;
    private const double LogPeriodS = 5;

    private (string News, double AtS) _shown = ("", 0);

    public void Draw(LiveDisplayContext screen)
    {
        if (recorder.RunningS - _shown.AtS >= DrawPeriodS)
        {
            _shown.AtS = recorder.RunningS;
            screen.UpdateTarget(recorder.Read(status.Screen));
        }
    }

    /// <summary>Writes a line when there is news, and otherwise every few seconds.</summary>
    public void Log(Action<string> say)
    {
        double sinceS = recorder.RunningS - _shown.AtS;
        string news = sinceS < 0.5 ? _shown.News : recorder.Read(status.News);
        if (sinceS >= LogPeriodS || news != _shown.News)
        {
            _shown = (news, recorder.RunningS);
            string[] parts = recorder.Read<string[]>(() => [status.News(), status.ChainLine(), .. status.Warnings()]);
            say($"{recorder.NowS,5:F0} s  {string.Join(' ', parts.Where(part => part.Length > 0))}");
        }
    }
}
