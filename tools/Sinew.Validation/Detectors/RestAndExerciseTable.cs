using Sinew.Files;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Detectors;
using Sinew.Motion.Detectors.Exercises;
using Sinew.Motion.Detectors.LegMovements;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Sensing;

namespace Sinew.Validation.Detectors;

/// <summary>
/// Leg movements and exercises. No real recording has either, so those can only show what is counted falsely.
/// </summary>
internal sealed class RestAndExerciseTable : IAccuracyTable
{
    private static readonly double[] HeightsM = [1.5, 1.62, 1.75, 1.88, 2];
    private static readonly string[] Labels = [LegMovementKind.Label, .. Exercise.All.Select(each => each.Label)];
    private static readonly string[] RealFolders = ["activity", "gait", "joints", "dynamics"];

    private static readonly string[] Simulated =
        ["jumping-jacks", "punches", "squats", "push-ups", "walk", "sit-to-stand", "reach"];

    private static readonly Segment[] Upper =
        [.. "trunk upper_arm_r forearm_l forearm_r thigh_r".Split(' ').Select(name => Segment.FromName(name)!.Value)];

    public string Name => "counts";

    public static string?[] Count(Trial trial, Trial? pose = null, DetectorRules rules = default) =>
        new DetectorStage([new LegMovementKind(), new ExerciseKind()]).Run(trial, pose, rules).Lists is [var events, ..]
            ? events.Words("label")
            : [];

    /// <summary>In recordings of Barshan and Altun (2010), with each subject's standing one as the pose.</summary>
    public static IEnumerable<string?> CountPosed(string folder, string pattern) => Directory
        .GetDirectories(folder, pattern)
        .SelectMany(path => Count(Input.Read(path), Input.Read($"{path[..path.LastIndexOf('_')]}_a02")));

    /// <summary>Every trial in a folder that has an inertial sensor that these detectors read.</summary>
    public static IEnumerable<Trial> Trials(string folder) => Directory.GetDirectories(folder).Order()
        .Where(path => Directory.EnumerateFiles(path).Select(Input.NameOf).Select(Segment.FromName)
            .Any(segment => segment?.Part is BodyPart.Forearm or BodyPart.Shank or BodyPart.Foot))
        .Select(path => Input.Read(path));

    public void Print(Request request, TextWriter output)
    {
        output.WriteTable(
            "Leg movements and exercises: counts for five simulated wearers together, and in real recordings",
            ["recordings", "as", .. Labels.Select(label => $"`{label}`")],
            [
                .. NightRows(),
                .. Simulated.SelectMany(scenario => SimulatedRows(scenario, Wearers(scenario, Upper))),
                .. RealFolders.SelectMany(folder => RealRows(request, folder)),
                Row("`activity`, `dsa`", "with `--pose`", CountPosed(request.Folder("activity"), "dsa_*")),
            ]);
    }

    private static Trial[] Wearers(string scenario, Segment[] worn, double? seconds = null) =>
    [
        .. from wearer in HeightsM.Index()
           let body = Scenarios.Create(scenario, new Wearer(72, wearer.Item))
           select IdealTrial.Of(body, worn, new Wearing { Wobbles = true }, 0, seconds ?? body.DurationS, wearer.Index),
    ];

    private static IEnumerable<string[]> SimulatedRows(string scenario, Trial[] trials)
    {
        Trial[] poses = Wearers("stand", Upper, seconds: 1);
        yield return Row($"`{scenario}`", "recorded", trials.SelectMany(trial => Count(trial)));
        yield return Row($"`{scenario}`", "with `--pose`", trials.SelectMany((trial, at) => Count(trial, poses[at])));
        yield return Row($"`{scenario}`", "20 Hz and turned", Otherwise(trials));
    }

    private static IEnumerable<string[]> NightRows() =>
        from part in new[] { BodyPart.Foot, BodyPart.Shank }
        let trials = Wearers("restless-night", [new(part, Side.Left), new(part, Side.Right)])
        let name = $"`restless-night`, {new Segment(part).Name}"
        from row in new[]
        {
            Row(name, "recorded", trials.SelectMany(trial => Count(trial))),
            Row(name, "20 Hz and turned", Otherwise(trials)),
            Row(name, "`niazmand`", trials.SelectMany(trial => Count(trial, rules: DetectorRules.Niazmand))),
        }
        select row;

    private static IEnumerable<string[]> RealRows(Request request, string folder)
    {
        Trial[] trials = [.. Trials(request.Folder(folder))];
        string name = $"`{folder}`, {trials.Sum(trial => trial.DurationS) / 60:F0} min";
        return
        [
            Row(name, "recorded", trials.SelectMany(trial => Count(trial))),
            Row(name, "20 Hz and turned", Otherwise(trials)),
            .. from trial in request.PerTrial ? trials : []
               let counted = Count(trial)
               where counted.Length > 0
               select Row(trial.Name, "recorded", counted),
        ];
    }

    private static IEnumerable<string?> Otherwise(Trial[] trials) =>
        trials.SelectMany((trial, seed) => Count(WornOtherwise.SlowAndTurned(trial, seed)));

    private static string[] Row(string recordings, string how, IEnumerable<string?> counted)
    {
        ILookup<string?, string?> byLabel = counted.ToLookup(label => label);
        return [recordings, how, .. Labels.Select(label => $"{byLabel[label].Count()}")];
    }
}
