using Sinew.Files;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Detectors;
using Sinew.Motion.Detectors.Falls;
using Sinew.Motion.Detectors.Features;
using Sinew.Motion.Geometry;

namespace Sinew.Validation.Detectors;

/// <summary>From Sucerquia et al. (2017): an acted fall or a daily activity, with a sensor on the belt.</summary>
internal sealed record FallTrial(Trial Trial, string Subject, bool IsFall)
{
    public static FallTrial[] In(string folder, string pattern = "sisfall_*") =>
    [
        .. from path in Directory.GetDirectories(folder, pattern).Order()
           let isFall = Labelled.In(path).Any(label => label.Name == Fall.Label)
           select new FallTrial(Input.Read(path), Path.GetFileName(path).Split('_')[1], isFall),
    ];
}

/// <summary>Falls: acted ones, false alarms in other recordings, and Niazmand's threshold sweep.</summary>
internal sealed class FallTable : IAccuracyTable
{
    private static readonly (string Name, string Folder, string Pattern)[] Others =
    [
        ("walking", "gait", "*"), ("walking, drop landings, arm tasks", "joints", "*"),
        ("treadmill, chair rises", "dynamics", "*"), ("postures, lying down, walking, stairs", "activity", "hapt_*"),
        ("postures, walking, stairs, running, gym, jumps, basketball", "activity", "dsa_*"),
        ("walking with Parkinson's disease", "freezing", "stanford_*"),
        ("daily tasks with Parkinson's disease", "freezing", "daphnet_*"),
    ];

    private static readonly FallLimits[] Candidates =
    [
        .. from joltG in new[] { 0.95, 1.1, 1.25, 1.4, 1.55 }
           from loadG in new[] { 1.4, 1.6, 1.8, 2 }
           from turnDeg in new[] { 35, 45, 55 }
           select new FallLimits(joltG, loadG, turnDeg),
    ];

    public string Name => "falls";

    public void Print(Request request, TextWriter output)
    {
        FallTrial[] trials = FallTrial.In(request.Folder("falls"));
        Verdict[] shipped = [.. trials.Select(trial => Judge(trial, trial.Trial))];
        string[][] chosen = request.CrossValidate ? [Row("chosen on the other subjects", CrossValidated(trials))] : [];
        output.WriteTable(
            "Acted falls and daily activities, from the belt",
            ["settings", "sensitivity", "specificity", "specificity, over 60", "falls announced twice"],
            [
                Row("shipped", shipped),
                .. chosen,
                Row("shipped, 20 Hz and turned",
                    [.. trials.Select((trial, seed) => Judge(trial, WornOtherwise.SlowAndTurned(trial.Trial, seed)))]),
            ]);
        if (request.PerTrial)
        {
            output.WriteTable(
                "Wrong verdicts",
                ["trial", "alarms"],
                shipped.Where(each => !each.IsRight).Select(each => new[] { each.Of.Trial.Name, $"{each.Alarms}" }));
        }

        output.WriteTable(
            "Falls announced in other recordings",
            ["recordings", "min", "default", "20 Hz and turned", "`niazmand`", "the default's are in"],
            Others.Select(other => OtherRow(other.Name, request.Folder(other.Folder), other.Pattern)));
        output.WriteTable(
            "Niazmand's sweep of an impact threshold alone, on the belt, in g",
            ["signal", "every fall (aE)", "no false alarm (aF)", "best (aD)", "false alarms at aE"],
            [SweepRow("activity value", trials, ActivityValuesG), SweepRow("jolt", trials, JoltsG)]);
    }

    private static Verdict Judge(FallTrial trial, Trial asWorn) =>
        new(trial, Episodes.In(asWorn, new FallKind()).Length);

    /// <summary>Of equally good candidates the middle one is taken.</summary>
    private static Verdict[] CrossValidated(FallTrial[] trials)
    {
        Verdict[][] tried =
        [
            .. trials.Select(trial => Episodes.ByKind(trial.Trial, Candidates.Select(limits => new FallKind(limits)))
                .Select(found => new Verdict(trial, found.Length)).ToArray()),
        ];
        return
        [
            .. from own in tried.GroupBy(verdicts => verdicts[0].Of.Subject)
               let others = tried.Except(own).ToArray()
               let best = Enumerable.Range(0, Candidates.Length)
                   .GroupBy(candidate => Merit(others.Select(verdicts => verdicts[candidate])))
                   .MaxBy(tied => tied.Key)!.ToArray()
               from verdicts in own
               select verdicts[best[best.Length / 2]],
        ];
    }

    private static double Merit(IEnumerable<Verdict> verdicts) =>
        verdicts.GroupBy(each => each.Of.IsFall).Sum(group => group.Average(each => each.IsRight ? 1 : 0));

    private static string[] Row(string settings, Verdict[] verdicts)
    {
        string Right(Func<FallTrial, bool> among)
        {
            Verdict[] some = [.. verdicts.Where(each => among(each.Of))];
            int right = some.Count(each => each.IsRight);
            return $"{right / (double)some.Length:F3} ({right} of {some.Length})";
        }

        return
        [
            settings, Right(trial => trial.IsFall), Right(trial => !trial.IsFall),
            Right(trial => !trial.IsFall && trial.Subject.StartsWith("SE", StringComparison.Ordinal)),
            $"{verdicts.Count(each => each.Of.IsFall && each.Alarms > 1)}",
        ];
    }

    private static string[] OtherRow(string name, string folder, string pattern)
    {
        Trial[] trials = [.. Episodes.TrialsWith(folder, pattern, BodyPart.Pelvis, BodyPart.Trunk, BodyPart.Forearm)];
        var kind = new FallKind();
        string[] falls =
            [.. from trial in trials from fall in Episodes.In(trial, kind) select $"{trial.Name} at {fall.EndS:F0} s"];
        bool hasArms = trials.Any(trial => trial.Imus.Any(track => track.Segment?.Part == BodyPart.Forearm));
        return
        [
            name, $"{trials.Sum(trial => trial.DurationS) / 60:F0}", $"{falls.Length}",
            $"{trials.Select(WornOtherwise.SlowAndTurned).Sum(trial => Episodes.In(trial, kind).Length)}",
            hasArms ? $"{trials.Sum(trial => Episodes.In(trial, kind, DetectorRules.Niazmand).Length)}" : "",
            string.Join(", ", falls),
        ];
    }

    private static string[] SweepRow(
        string name, FallTrial[] trials, Func<IEnumerable<Vec3>, IEnumerable<double>> signalG)
    {
        double[] PeaksG(bool isFall) =>
        [
            .. from trial in trials
               where trial.IsFall == isFall
               let source = AccelSource.Among(trial.Trial.Imus).Single()
               let frames = Enumerable.Range(0, (int)(trial.Trial.DurationS * AccelFrame.RateHz))
               select signalG(frames.Select(frame => source.At(source.TimeS[0] + frame * AccelFrame.StepS)))
                   .Aggregate(0.0, double.MaxNumber),
        ];

        ThresholdSweep sweep = ThresholdSweep.Of(PeaksG(isFall: true), PeaksG(isFall: false));
        return
            [name, $"{sweep.EveryFallG:F2}", $"{sweep.NoFalseAlarmG:F2}", $"{sweep.BestG:F2}", $"{sweep.Residual:P1}"];
    }

    private static IEnumerable<double> ActivityValuesG(IEnumerable<Vec3> framesMps2) =>
        framesMps2.Select(new ActivityValue(AccelFrame.RateHz).Next);

    private static IEnumerable<double> JoltsG(IEnumerable<Vec3> framesMps2)
    {
        var watch = new ImpactWatch(leastJoltG: 0);
        double[] joltsG = [.. framesMps2.Select(accelMps2 => watch.Next(0, accelMps2)?.JoltG ?? 0)];
        return joltsG.Concat(watch.Waiting().Select(impact => impact.JoltG));
    }

    private sealed record Verdict(FallTrial Of, int Alarms)
    {
        public bool IsRight => Of.IsFall == Alarms > 0;
    }
}
