using Sinew.Motion.Body;

namespace Sinew.Motion.Detectors.Exercises;

/// <summary>An exercise that is counted. Each repetition is an <see cref="Episode"/> with its label.</summary>
/// <param name="Met">Its metabolic equivalent, after Niazmand (2012).</param>
/// <param name="BriskS">Twice the shortest repetition that he saw. One as quick has full marks for pace.</param>
internal sealed record Exercise(string Label, double Met, double BriskS)
{
    public static Exercise JumpingJack { get; } = new("jumping_jack", Met: 8, BriskS: 1.2);

    public static Exercise Punch { get; } = new("punch", Met: 6, BriskS: 0.8);

    public static Exercise Squat { get; } = new("squat", Met: 5, BriskS: 1.6);

    public static Exercise PushUp { get; } = new("push_up", Met: 8, BriskS: 2);

    public static IReadOnlyList<Exercise> All { get; } = [JumpingJack, Punch, Squat, PushUp];

    /// <summary>A quality in a word, since a colour alone is not understood.</summary>
    public static string Rating(double quality) => quality >= 0.8 ? "good" : quality >= 0.5 ? "fair" : "poor";

    /// <summary>Null without the wearer's mass.</summary>
    internal double? Kcal(WearerDetails wearer, double durationS) =>
        wearer.Sex switch { Sex.Male => 1.05, Sex.Female => 0.96, _ => 1 } * Met * wearer.MassKg * durationS / 3600;
}

/// <summary>Rates and announces repetitions.</summary>
internal sealed class RepetitionLog(WearerDetails wearer, Action<Detection> announce)
{
    /// <param name="form">1 or more for the full range of the movement.</param>
    public void Add(Exercise exercise, Segment sensor, (double StartS, double EndS) span, double form, double nowS)
    {
        double durationS = span.EndS - span.StartS;
        var measures = new Dictionary<string, double>
        {
            ["quality"] = (Math.Min(1, exercise.BriskS / durationS) + Math.Min(1, form)) / 2,
        };
        if (exercise.Kcal(wearer, durationS) is { } kcal)
        {
            measures["kcal"] = kcal;
        }

        announce(new Episode(exercise.Label, span.StartS, nowS)
        {
            EndS = span.EndS,
            Sensor = sensor,
            Measures = measures,
        });
    }
}
