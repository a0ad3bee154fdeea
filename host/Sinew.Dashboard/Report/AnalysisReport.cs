using System.Globalization;
using Sinew.Motion.Analysis;
using Sinew.Motion.Chain;
using static Sinew.Dashboard.Report.Show;

namespace Sinew.Dashboard.Report;

/// <summary>One trial's results as a page that stands alone: no script, and nothing to fetch.</summary>
internal static class AnalysisReport
{
    public const string FileName = "report.html";

    public static string Html(TrialAnalysis analysis)
    {
        Summary summary = analysis.Summary;
        return Parts.Document(
            "Movement report",
            summary.Input,
            [
                ("Wearer", summary.Wearer),
                ("Recorded", summary.StartedUtc?.UtcDateTime
                    .ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture)),
                ("Duration", Duration(summary.DurationS)),
                ("Mass", Sourced(summary.MassKg, 1, "kg")),
                ("Height", Sourced(summary.HeightM, 2, "m")),
                ("Filter and method", $"{summary.Filter}, {summary.Method}"),
            ],
            [
                Parts.Findings(Sentences.Of(summary)),
                Quality(summary),
                GaitSection.Of(analysis),
                RiseSection.Of(analysis),
                EventSection.Of(analysis),
                OverTime.Angles(analysis),
                Parts.Section("Left out, and why", Parts.List(summary.LeftOut.GroupBy(each => each.Why).Select(same =>
                    $"{Capital(string.Join(", ", same.Select(each => Words(each.What))))}: {same.Key}."))),
            ]);
    }

    private static string? Sourced(Measure? measure, int decimals, string unit) =>
        measure is null ? null : $"{Number(measure.Value, decimals)} {unit} ({measure.Source})";

    private static Markup Quality(Summary summary)
    {
        long samples = summary.Sensors.Sum(sensor => sensor.Samples);
        long missing = summary.Sensors.Sum(sensor => sensor.Missing);
        SensorQuality[] doubted = [.. summary.Sensors
            .Where(sensor => sensor.Missing > 0 || sensor.Clipped > 0 || sensor.MagneticallyDisturbed > 0)];
        string names = string.Join(", ", summary.Sensors.Select(sensor => Words(sensor.Name)));
        string[] sensors = summary.Sensors is [] ? [] :
        [
            $"{Count(summary.Sensors.Count, "sensor")}: {names}.",
            $"Of {Count(samples + missing, "sample")}, {(missing == 0 ? "none" : Share(missing, samples + missing))} "
                + "went missing.",
        ];
        IEnumerable<string> gaps = summary.Gaps.GroupBy(gap => gap.Cause)
            .Select(same => $"{Count(same.Count(), "gap")} with the cause \"{Words(same.Key)}\".");
        return Parts.Section(
            "Quality of the data",
            Parts.List([.. sensors, .. gaps, .. summary.Notes]),
            Parts.Table(
                ["Sensor with doubts", "Missing", "Clipped", "Magnetically disturbed"],
                doubted.Select(sensor => new[]
                {
                    Title(sensor.Name),
                    Share(sensor.Missing, sensor.Samples + sensor.Missing),
                    Share(sensor.Clipped, sensor.Samples),
                    Share(sensor.MagneticallyDisturbed, sensor.Samples),
                })));
    }

    private static string Share(long? count, long total) =>
        count > 0 ? $"{Number(count)} ({Number(100.0 * count / total, 1)} %)" : Number(count);
}
