using Sinew.Motion.Analysis;
using Sinew.Motion.Gait;
using Sinew.Motion.Transfers;
using static Sinew.Dashboard.Report.Show;

namespace Sinew.Dashboard.Report;

/// <summary>The findings in plain words. They say what was measured, and never whether it is normal.</summary>
internal static class Sentences
{
    private const int FewStrides = 6;

    private static readonly string[] Headline = ["speed", "length", "cadence"];

    private static readonly string[] Compared = ["step_length", "step_time", "stance_time"];

    public static IEnumerable<string> Of(Summary summary) =>
        Alarming(summary).Concat(Walking(summary.Gait)).Concat(Rising(summary.Transfers)).Concat(Ranges(summary))
            .Concat(Others(summary)).Concat(Absent(summary))
            .DefaultIfEmpty("These sensors gave no finding. The last section says what each result needs.");

    private static IEnumerable<string> Alarming(Summary summary)
    {
        if (summary.Falls is { Count: > 0 } falls)
        {
            yield return $"{Count(falls.Count, "fall")} {(falls.Count == 1 ? "was" : "were")} detected.";
        }

        if (summary.Freezing is { Count: > 0 } freezing)
        {
            yield return $"Freezing of gait was detected {Times(freezing.Count)}, for "
                + $"{Duration(freezing.FrozenS)} in all ({Number(freezing.FrozenPercent, 1)} % of the time). "
                + $"The longest lasted {Duration(freezing.LongestS)}.";
        }
    }

    private static IEnumerable<string> Walking(GaitSummary? gait)
    {
        if (gait is null)
        {
            yield break;
        }

        string turns = gait.Turns is { Count: > 0 } all ? $", and made {Count(all.Count, "turn")}" : "";
        yield return $"The wearer walked {Count(gait.Strides, "stride")}, {gait.SteadyStrides} of them steady{turns}."
            + (gait.SteadyStrides is > 0 and < FewStrides ? " So few give only a rough mean and asymmetry." : "");

        string[] means =
        [
            .. from name in Headline
               let figures = GaitSection.FiguresOf(gait.Parameters.GetValueOrDefault(name)).Select(each => each.Figure)
               where figures.Any()
               let quantity = Quantity.Of("strides", name)
               let mean = figures.Sum(figure => figure.Mean * figure.Count) / figures.Sum(figure => figure.Count)
               select $"{quantity.Name.ToLowerInvariant()} {Number(mean, name == "cadence" ? 0 : 2)} {quantity.Unit}",
        ];
        if (means is not [])
        {
            yield return $"In steady walking: {string.Join(", ", means)}.";
        }

        foreach (string name in Compared)
        {
            if (gait.Parameters.GetValueOrDefault(name)
                is { Left: { } left, Right: { } right, AsymmetryPercent: { } percent })
            {
                Quantity quantity = Quantity.Of("strides", name);
                yield return $"{quantity.Name} was {Number(left.Mean, 2)} {quantity.Unit} on the left and "
                    + $"{Number(right.Mean, 2)} {quantity.Unit} on the right: "
                    + $"an asymmetry of {Number(Math.Abs(percent), 1)} %.";
            }
        }
    }

    private static IEnumerable<string> Rising(TransferSummary? transfers)
    {
        if (transfers?.SitToStand is not { Count: > 0 } rises)
        {
            yield break;
        }

        yield return $"The wearer rose from a seat {Times(rises.Count)}, in "
            + $"{Number(rises.Measures.GetValueOrDefault("duration")?.Mean, 2)} s"
            + (rises.Count > 1 ? " on average." : ".");
        if (rises.Measures.GetValueOrDefault("load_share_l") is { } share)
        {
            yield return $"In rising, the left foot carried {Number(share.Mean)} % of the load and the right "
                + $"{Number(100 - share.Mean)} %.";
        }

        foreach (FiveTimesTest test in transfers.FiveTimesTests.Take(3))
        {
            yield return $"Five rises in a row, from {Number(test.StartS)} s, took {Number(test.ToStandingS, 1)} s "
                + "to the last stand.";
        }

        foreach (ThirtySecondTest test in transfers.ThirtySecondTests.Take(3))
        {
            yield return $"The 30 s from {Number(test.StartS)} s held {Count(test.Rises, "rise")}.";
        }
    }

    /// <summary>The angles that moved most, where no gait tells more.</summary>
    private static IEnumerable<string> Ranges(Summary summary) =>
        summary.Gait is null && summary.Ranges.GetValueOrDefault("angles") is { } angles
            ? angles.OrderByDescending(angle => angle.Value.Max - angle.Value.Min).Take(2).Select(angle =>
                $"{Title(angle.Key)} ranged from {Number(angle.Value.Min)}° to {Number(angle.Value.Max)}°.")
            : [];

    private static IEnumerable<string> Others(Summary summary)
    {
        foreach (var arm in summary.Tremor?.Sides.Where(arm => arm.FrequencyHz is not null) ?? [])
        {
            yield return $"The {Words(arm.Sensor)} showed tremor for {Number(arm.TremorPercent, 1)} % of the time, "
                + $"at {Number(arm.FrequencyHz, 1)} Hz.";
        }

        if (summary.LegMovements is { } legs)
        {
            yield return $"In {Duration(3600 * legs.LyingHours)} of lying, the legs made "
                + $"{Count(legs.PeriodicMovements, "periodic movement")}: {Number(legs.IndexPerHour, 1)} an hour.";
        }

        if (summary.Exercises is { } exercises)
        {
            IEnumerable<string> counts = exercises.Select(each => $"{Words(each.Key)} × {each.Value.Repetitions}");
            yield return $"Exercises counted: {string.Join(", ", counts)}.";
        }

        if (summary.Activity?.TimeS.Where(each => each.Value >= 1).OrderByDescending(each => each.Value).Take(3)
            .Select(each => $"{Words(each.Key)} {Duration(each.Value)}").ToArray() is [_, _, ..] longest)
        {
            yield return $"The longest activities: {string.Join(", ", longest)}.";
        }
    }

    /// <summary>Only what was looked for can be said to be absent.</summary>
    private static IEnumerable<string> Absent(Summary summary)
    {
        (string Name, bool IsAbsent)[] sought =
        [
            ("falls", summary.Falls is { Count: 0 }),
            ("freezing of gait", summary.Freezing is { Count: 0 }),
            ("tremor", summary.Tremor?.Sides.All(arm => arm.FrequencyHz is null) == true),
        ];
        string absent = string.Join(", ", sought.Where(each => each.IsAbsent).Select(each => each.Name));
        return absent == "" ? [] : [$"Looked for and not detected: {absent}."];
    }
}
