using Sinew.Files;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Detectors;
using Sinew.Motion.Detectors.Activity;
using Sinew.Motion.Geometry;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Validation.Activity;

/// <summary>A window's reference, and the label that covers most of it; null if most of it has none.</summary>
internal readonly record struct Answer(string True, string? Given);

/// <summary>A recording of the activity folder with its source's labels.</summary>
internal sealed record LabelledRecording(string Subject, Trial Trial, Trial? Pose, LabelledRecording.Span[] Spans)
{
    private const double WindowS = 5;

    /// <summary>From Reyes-Ortiz et al. (2015). Its transitions are not scored.</summary>
    public static LabelledRecording[] Hapt(string activityFolder) =>
    [
        .. Read(activityFolder, "hapt").Select(each => each with
        {
            Spans = [.. each.Spans.Where(span => ActivityLabels.All.Contains(span.Label))],
        }),
    ];

    /// <summary>From Barshan and Altun (2010), with each subject's standing recording as the pose.</summary>
    public static LabelledRecording[] Dsa(string activityFolder)
    {
        LabelledRecording[] all = Read(activityFolder, "dsa");
        Dictionary<string, Trial> poses = all.Where(each => each.Spans[0].Label == ActivityLabels.Stand)
            .ToDictionary(each => each.Subject, each => each.Trial);
        return [.. all.Select(each => each with { Pose = poses[each.Subject] })];
    }

    public static string OurLabel(string theirs) => ActivityLabels.All.Contains(theirs) ? theirs : ActivityLabels.Other;

    public LabelledRecording Wearing(params string[] sensors) =>
        this with { Trial = Trial with { Imus = [.. Trial.Imus.Where(track => sensors.Contains(track.Name))] } };

    /// <summary>With every sensor mounted at random, and read at 20 Hz.</summary>
    public LabelledRecording Roughened(Random random)
    {
        double Next() => Math.Tau * random.NextDouble();
        Dictionary<string, Quat> turns = Trial.Imus.ToDictionary(
            track => track.Name, _ => Quat.AboutZ(Next()) * Quat.AboutY(Next()) * Quat.AboutZ(Next()));
        Trial Changed(Trial trial) => trial with
        {
            Imus = [.. AccelSource.Among(trial.Imus).Where(source => turns.ContainsKey(source.Segment.Name))
                .Select(source => Slowed(source, turns[source.Segment.Name]))],
        };
        return this with { Trial = Changed(Trial), Pose = Pose is null ? null : Changed(Pose) };
    }

    public Answer[] Answers(ActivitySettings settings, DetectorRules rules = DetectorRules.Sinew)
    {
        ListTable? list = new DetectorStage([new ActivityKind(settings)]).Run(Trial, Pose, rules).Lists
            .FirstOrDefault(list => list.Name == ActivityKind.Activities);
        Span[] found = list is null ? [] : SpansOf(list.Words("label"), list["start"], list["end"]);
        return
        [
            .. from span in Spans
               from window in Enumerable.Range(0, (int)((span.EndS - span.StartS) / WindowS + 1e-9))
               select new Answer(OurLabel(span.Label), Commonest(found, span.StartS + window * WindowS)),
        ];
    }

    private static ImuTrack Slowed(AccelSource source, Quat turn)
    {
        const double SlowHz = 20;
        double[] timeS = [.. Enumerable.Range(0, (int)(source.TimeS[^1] * SlowHz)).Select(row => row / SlowHz)];
        Vec3[] accelMps2 = [.. timeS.Select(source.At).Select(turn.Rotate)];
        return new ImuTrack(source.Segment.Name, timeS) { AccelMps2 = accelMps2 };
    }

    private static string? Commonest(Span[] found, double fromS)
    {
        (string? Label, double LengthS)[] shares =
        [
            .. found.GroupBy(span => span.Label).Select(same => (same.Key, same.Sum(
                span => Math.Max(0, Math.Min(span.EndS, fromS + WindowS) - Math.Max(span.StartS, fromS))))),
        ];
        return shares.Append((Label: null, LengthS: WindowS - shares.Sum(share => share.LengthS)))
            .MaxBy(share => share.LengthS).Label;
    }

    private static LabelledRecording[] Read(string activityFolder, string dataset) =>
    [
        .. Directory.GetDirectories(activityFolder, $"{dataset}_*").Order(StringComparer.Ordinal).Select(folder =>
        {
            NumberTable table = NumberTable.Read(Path.Combine(folder, "reference", "events.csv"), "start", ["label"]);
            return new LabelledRecording(
                Path.GetFileName(folder).Split('_')[1], Input.Read(folder), Pose: null,
                SpansOf(table.Text("label"), table["start"], table["end"]));
        }),
    ];

    private static Span[] SpansOf(IEnumerable<string?> labels, double[] startS, double[] endS) =>
        [.. labels.Select((label, row) => new Span(label!, startS[row], endS[row]))];

    internal sealed record Span(string Label, double StartS, double EndS);
}
