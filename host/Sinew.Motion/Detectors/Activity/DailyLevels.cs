using MathNet.Numerics.Statistics;
using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Results;

namespace Sinew.Motion.Detectors.Activity;

/// <summary>
/// Each wearer's activity day by day, and a notice where several days depart from the usual level. Days run from
/// midnight UTC, so that the result does not depend on where it is computed.
/// </summary>
internal sealed record DailyLevels(ListTable Days, IReadOnlyList<string> Notices)
{
    public const string TableName = "days";

    private const int MostUsualDays = 14;
    private const int FewestUsualDays = 5;
    private const int FewestDepartingDays = 3;
    private const double Deviations = 2;

    // Or a very regular wearer would be reported for a trifle.
    private const double LeastDepartureShare = 0.2;

    // Of the wearer's median day. A shorter one is too poor a sample.
    private const double LeastRecordedShare = 0.5;

    /// <summary>From the recordings that have a wearer, a date and an activity log.</summary>
    public static DailyLevels Of(IEnumerable<Summary> summaries)
    {
        Day[][] wearers =
        [
            .. summaries
                .Where(summary => summary is { Wearer: not null, StartedUtc: not null, Activity.Minutes.Count: > 0 })
                .GroupBy(summary => summary.Wearer!).OrderBy(wearer => wearer.Key, StringComparer.Ordinal)
                .Select(wearer => Judged(DaysOf(wearer))),
        ];
        return new DailyLevels(ListOf([.. wearers.SelectMany(days => days)]), [.. wearers.SelectMany(NoticesOf)]);
    }

    private static Day[] DaysOf(IGrouping<string, Summary> wearer)
    {
        (DateOnly Date, Minute Minute)[] minutes =
        [
            .. from summary in wearer
               from minute in summary.Activity!.Minutes
               select (DateOnly.FromDateTime(summary.StartedUtc!.Value.UtcDateTime.AddSeconds(minute.StartS)), minute),
        ];

        // Levels differ from one place on the body to another, so one sensor speaks for all the days.
        Segment sensor = Segment.All.OrderBy(segment => segment.Part).MaxBy(segment => minutes
            .Where(each => each.Minute.Efforts.ContainsKey(segment)).DistinctBy(each => each.Date).Count());
        return
        [
            .. minutes.GroupBy(each => each.Date, each => each.Minute).OrderBy(day => day.Key)
                .Select(day => new Day(wearer.Key, day.Key, sensor, Minute.EffortOver(day, sensor), [.. day])),
        ];
    }

    /// <summary>Days that depart count as usual only once their run has proved too short for a notice.</summary>
    private static Day[] Judged(Day[] days)
    {
        double leastS = LeastRecordedShare * days.Select(day => day.Effort.RecordedS).Median();
        List<double> usual = [], run = [];
        return [.. days.Select(day => day.Effort.RecordedS > leastS ? Judge(day) : day with { IsTooShort = true })];

        Day Judge(Day day)
        {
            day = usual.Count < FewestUsualDays ? day : day.Against([.. usual.TakeLast(MostUsualDays)]);
            run.Add(day.Effort.Level);
            if (day.Departure is null)
            {
                usual.AddRange(run.Count > FewestDepartingDays ? [day.Effort.Level] : run);
                run.Clear();
            }

            return day;
        }
    }

    private static IEnumerable<string> NoticesOf(Day[] all)
    {
        Day[] days = [.. all.Where(day => !day.IsTooShort)];
        for (int first = 0, count; first < days.Length; first += count)
        {
            Day[] run = [.. days.Skip(first).TakeWhile(day => day.Departure == days[first].Departure)];
            count = run.Length;
            if (count >= FewestDepartingDays && run[0] is { Departure: { } way } start)
            {
                yield return FormattableString.Invariant(
                    $"Notice: {start.Wearer}'s activity was {way} the usual level on {count} recorded days running, ")
                    + FormattableString.Invariant(
                        $"{start.Date:O} to {run[^1].Date:O} (UTC): {run.Average(day => day.Effort.Level):F1} ")
                    + FormattableString.Invariant($"against {start.Usual:F1}. Sinew is not a medical device.");
            }
        }
    }

    private static ListTable ListOf(Day[] days) => ActivityLabels.All.Aggregate(
        new ListBuilder<Day>(TableName, days)
            .Word("wearer", day => day.Wearer)
            .Word("date_utc", day => FormattableString.Invariant($"{day.Date:O}"))
            .Number("recorded", 0, day => day.Minutes.Sum(minute => minute.RecordedS))
            .Word("sensor", day => day.Sensor.Name)
            .Number("activity", 2, day => day.Effort.Level)
            .Number("usual", 2, day => day.Usual)
            .Word("departure", day => day.Departure),
        (sofar, label) => sofar.Number(label, 0, day => day.Minutes.Sum(minute => minute.TimeS[label]))).ToTable();

    private sealed record Day(string Wearer, DateOnly Date, Segment Sensor, Effort Effort, Minute[] Minutes)
    {
        public bool IsTooShort { get; init; }

        public double Usual { get; init; } = double.NaN;

        /// <summary>"above" or "below"; null within the usual range.</summary>
        public string? Departure { get; init; }

        public Day Against(double[] usualLevels)
        {
            (double mean, double deviation) = usualLevels.MeanStandardDeviation();
            double limit = Math.Max(Deviations * deviation, LeastDepartureShare * mean);
            string? way = Effort.Level > mean + limit ? "above" : Effort.Level < mean - limit ? "below" : null;
            return this with { Usual = mean, Departure = way };
        }
    }
}
