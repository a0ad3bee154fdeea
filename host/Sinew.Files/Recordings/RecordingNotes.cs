using Sinew.Motion;
using Sinew.Motion.Nodes;
using Sinew.Motion.Signals;

namespace Sinew.Files.Recordings;

/// <summary>Tells of a recording that stops short, as a whole or in some of its sensors.</summary>
internal static class RecordingNotes
{
    public const string CopyTheLog = "If this is a copy, it also needs the -wal file that lies beside the original.";

    // Well over the moment by which the last batches of a sound kit differ.
    private const double EarlyS = 2;

    // No key can type it, so it is no marker's text.
    private const string EndText = "\0end";

    /// <summary>Goes in among the facts, to be brought onto the trial's clock as they are.</summary>
    public static Mark EndMark(HostTime end) => new(end, EndText);

    /// <param name="trial">Made from facts that include an <see cref="EndMark"/>, which is taken out again.</param>
    public static Trial AddTo(Trial trial, bool isFinished) => trial with
    {
        Marks = [.. trial.Marks.Where(mark => mark.Text != EndText)],
        Notes = [.. trial.Notes, .. Notes(trial, trial.Marks.Last(mark => mark.Text == EndText).StartS, isFinished)],
    };

    private static IEnumerable<string> Notes(Trial trial, double endS, bool isFinished)
    {
        if (!isFinished)
        {
            yield return "The recording was cut short, or is still being written; \"record --continue\" fetches what "
                + $"the nodes have kept. {CopyTheLog}";
        }

        double lastS = trial.Sensors.Select(sensor => sensor.EndS).DefaultIfEmpty(endS).Max();
        foreach (SensorFacts sensor in trial.Sensors.Where(sensor => sensor.EndS < lastS - EarlyS))
        {
            yield return $"{sensor.Name} ends at {sensor.EndS:F1} s, while other sensors go on to {lastS:F1} s.";
        }

        if (lastS < endS - EarlyS)
        {
            yield return $"No sensor has samples after {lastS:F1} s, though the recording ran until {endS:F1} s.";
        }
    }
}
