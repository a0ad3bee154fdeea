using Sinew.Motion.Analysis;
using Sinew.Motion.Body;

namespace Sinew.Motion.Detectors.Exercises;

public sealed record ExerciseFigures
{
    internal ExerciseFigures(int repetitions, double durationS, double quality, string rating, double? kcal) =>
        (Repetitions, DurationS, Quality, Rating, Kcal) = (repetitions, durationS, quality, rating, kcal);

    public int Repetitions { get; internal init; }

    public double DurationS { get; internal init; }

    /// <summary>The mean, from 0 to 1.</summary>
    public double Quality { get; internal init; }

    public string Rating { get; internal init; }

    /// <summary>Null without the wearer's mass.</summary>
    public double? Kcal { get; internal init; }
}

internal sealed class ExerciseKind : IDetectorKind
{
    public static Segment Trunk => new(BodyPart.Trunk);

    public string Name => "exercises";

    public string? WhyNot(DetectorSetup setup) =>
        setup.On(BodyPart.Trunk).Length == 0 || setup.On(BodyPart.Forearm).Length == 0
            ? "they need sensors on the trunk and a forearm"
            : null;

    public IDetector Start(DetectorSetup setup, Action<Detection> announce)
    {
        var log = new RepetitionLog(setup.Wearer, announce);
        (Segment[] forearms, Segment[] thighs) = (setup.On(BodyPart.Forearm), setup.On(BodyPart.Thigh));
        return new DetectorGroup(
        [
            new JackCounter(forearms, log),
            .. forearms.Select(forearm => new PunchCounter(forearm, log)),
            .. thighs.Take(1).Select(thigh => new SquatCounter(thigh, thighs[^1], forearms[0], log)),
            .. (from upperArm in setup.On(BodyPart.UpperArm)
                join forearm in forearms on upperArm.Side equals forearm.Side
                select new PushUpCounter(upperArm, forearm, log)).Take(1),
        ]);
    }

    public Findings Report(DetectorSetup setup, IReadOnlyList<Detection> found)
    {
        Dictionary<string, ExerciseFigures> figures = Exercise.All
            .Join(found.OfType<Episode>().GroupBy(each => each.Label), each => each.Label, done => done.Key,
                (exercise, done) => KeyValuePair.Create(done.Key, Figures(exercise, [.. done], setup.Wearer)))
            .ToDictionary();
        return figures.Count == 0 ? new() : new() { Summarise = summary => summary with { Exercises = figures } };
    }

    private static ExerciseFigures Figures(Exercise exercise, Episode[] repetitions, WearerDetails wearer)
    {
        double durationS = repetitions.Sum(repetition => repetition.EndS!.Value - repetition.StartS);
        double quality = repetitions.Average(repetition => repetition.Measures["quality"]);
        return new(repetitions.Length, durationS, quality, Exercise.Rating(quality), exercise.Kcal(wearer, durationS));
    }
}
