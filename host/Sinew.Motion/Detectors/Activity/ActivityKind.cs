using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Results;

namespace Sinew.Motion.Detectors.Activity;

/// <summary>What the wearer does through the day, and how much.</summary>
internal sealed class ActivityKind(ActivitySettings settings) : IDetectorKind
{
    public const string Activities = "activities";
    public const string Minutes = "minutes";

    private const string NeedsUpright = "walk for ten seconds, or give --pose";

    // The edges of a recording, and of each gap in it, leave a little unnamed.
    private const double NotableUnknownShare = 0.25;

    private const double LeastHeardShare = 0.75;

    public string Name => Activities;

    public IReadOnlyList<string> TableNames => [Activities, Minutes];

    public string? WhyNot(DetectorSetup setup) => setup.On(BodyPart.Pelvis, BodyPart.Trunk, BodyPart.Thigh) is []
        ? "they need a sensor on the pelvis, the trunk or a thigh"
        : null;

    public IDetector Start(DetectorSetup setup, Action<Detection> announce) =>
        new DetectorGroup(new ActivityDetector(setup, settings, announce), new MinuteLog(setup, announce));

    public Findings Report(DetectorSetup setup, IReadOnlyList<Detection> found)
    {
        ActivityChange[] changes = [.. found.OfType<ActivityChange>()];
        Spell[] spells =
        [
            .. from pair in changes.Zip(changes.Skip(1))
               where pair.First.Label is not null && pair.Second.FromS > pair.First.FromS
               select new Spell(pair.First.FromS, pair.Second.FromS, pair.First.Label!),
        ];
        Minute[] minutes = MinutesOf(found.OfType<MinutePart>(), spells);
        Segment[] sensors = [.. Segment.All.Intersect(minutes.SelectMany(minute => minute.Efforts.Keys))];
        ActivitySummary figures = Summarise(setup, sensors, spells, minutes);
        return new Findings
        {
            Lists = spells is [] ? [ListOf(minutes, sensors)] : [ListOf(spells), ListOf(minutes, sensors)],
            LeftOut = spells is [] ? [new(Activities, $"they need 4 s of data, and upright: {NeedsUpright}")] : [],
            Notes = spells is [] ? [] : [.. Cautions(figures)],
            Summarise = summary => summary with { Activity = figures },
        };
    }

    private static Minute[] MinutesOf(IEnumerable<MinutePart> parts, Spell[] spells)
    {
        ILookup<double, Spell> byMinute =
            spells.SelectMany(spell => spell.ByMinute()).ToLookup(piece => MinuteLog.StartOfMinuteS(piece.StartS));
        return
        [
            .. from minute in parts.GroupBy(part => part.StartS)
               let efforts =
                   minute.GroupBy(part => part.Sensor, part => part.Effort).ToDictionary(own => own.Key, Effort.Over)
               let showsLying = Hears(efforts, BodyPart.Pelvis, BodyPart.Trunk)
               select new Minute(minute.Key, efforts, TimeByLabelS(byMinute[minute.Key]), showsLying),
        ];
    }

    /// <summary>Whether a sensor on one of some parts lasted for most of what was recorded of a minute.</summary>
    private static bool Hears(IReadOnlyDictionary<Segment, Effort> efforts, params BodyPart[] parts)
    {
        double leastS = LeastHeardShare * efforts.Values.Max(effort => effort.RecordedS);
        return efforts.Any(own => parts.Contains(own.Key.Part) && own.Value.RecordedS >= leastS);
    }

    private static Dictionary<string, double> TimeByLabelS(IEnumerable<Spell> spells) =>
        ActivityLabels.All.ToDictionary(
            label => label,
            label => spells.Where(spell => spell.Label == label).Sum(spell => spell.EndS - spell.StartS));

    private static ActivitySummary Summarise(DetectorSetup setup, Segment[] sensors, Spell[] spells, Minute[] minutes)
    {
        Dictionary<string, double> timeS = TimeByLabelS(spells);
        return new ActivitySummary(
            timeS,
            Math.Max(0, minutes.Sum(minute => minute.RecordedS) - timeS.Values.Sum()),
            sensors.ToDictionary(sensor => sensor.Name, sensor => Minute.EffortOver(minutes, sensor).Level),
            sensors.ToDictionary(sensor => sensor.Name, setup.NoiseOfG))
        {
            Minutes = minutes,
        };
    }

    private static IEnumerable<string> Cautions(ActivitySummary figures)
    {
        if (figures.UnknownS > NotableUnknownShare * (figures.UnknownS + figures.TimeS.Values.Sum()))
        {
            yield return $"The activity is unknown for {figures.UnknownS:F0} s. Postures need upright: {NeedsUpright}.";
        }

        if (During(figures, minute => !minute.ShowsLying && minute.TimeS[ActivityLabels.Sit] > 0) is { } blind)
        {
            yield return $"Lying is listed as sitting {blind}, for want of readings from the pelvis or the trunk.";
        }

        if (During(figures, IsByTrunkAlone) is { } alone)
        {
            yield return $"Activities are named from the trunk alone {alone}, which gets about half of them wrong. "
                + "Trust only lying and the activity level, or add a sensor on a thigh or the pelvis.";
        }
    }

    private static bool IsByTrunkAlone(Minute minute) =>
        minute.ShowsLying && !Hears(minute.Efforts, BodyPart.Pelvis, BodyPart.Thigh) && minute.TimeS.Values.Sum() > 0;

    /// <summary>How many of the minutes are affected, in words; null if none is.</summary>
    private static string? During(ActivitySummary figures, Func<Minute, bool> isAffected) =>
        figures.Minutes.Count(isAffected) switch
        {
            0 => null,
            var count when count == figures.Minutes.Count => "throughout",
            var count => $"in {count} of {figures.Minutes.Count} minutes",
        };

    private static ListTable ListOf(Spell[] spells) => new ListBuilder<Spell>(Activities, spells)
        .Number("start", 2, spell => spell.StartS)
        .Number("end", 2, spell => spell.EndS)
        .Word("label", spell => spell.Label)
        .ToTable();

    private static ListTable ListOf(Minute[] minutes, Segment[] sensors) => sensors.Aggregate(
        new ListBuilder<Minute>(Minutes, minutes)
            .Number("start", 0, minute => minute.StartS)
            .Number("recorded", 2, minute => minute.RecordedS)
            .Number("lying", 3, minute => minute.LyingShare),
        (sofar, sensor) => sofar.Number($"activity_{sensor}", 2, minute => minute.Level(sensor))).ToTable();

    private sealed record Spell(double StartS, double EndS, string Label)
    {
        public IEnumerable<Spell> ByMinute()
        {
            for (double fromS = MinuteLog.StartOfMinuteS(StartS); fromS < EndS; fromS += MinuteLog.MinuteS)
            {
                yield return new Spell(Math.Max(StartS, fromS), Math.Min(EndS, fromS + MinuteLog.MinuteS), Label);
            }
        }
    }
}
