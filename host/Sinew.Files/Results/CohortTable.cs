using System.Globalization;
using nietras.SeparatedValues;
using Sinew.Files.Disk;
using Sinew.Motion.Analysis;
using Sinew.Motion.Detectors.Tremor;
using Sinew.Motion.Gait;
using Sinew.Motion.Results;
using Sinew.Motion.Transfers;

namespace Sinew.Files.Results;

/// <summary>One input of several: its summary, or why it has none.</summary>
internal sealed record CohortRow(string Input, Summary? Summary, string? Problem);

/// <summary>The table of all the inputs of one analysis, a row for each.</summary>
internal static class CohortTable
{
    public const string FileName = "inputs.csv";

    public static void Write(string folder, IReadOnlyList<CohortRow> inputs) =>
        OutputFile.Replace(Path.Combine(folder, FileName), text => WriteRows(text, inputs));

    private static void WriteRows(TextWriter text, IReadOnlyList<CohortRow> inputs)
    {
        using SepWriter rows = new Sep(',').Writer(options => options with { Escape = true }).To(text, leaveOpen: true);
        string[] angles = [.. inputs.SelectMany(input => AngleRanges(input).Keys).Distinct()];
        string[] columns = [.. inputs.SelectMany(input => Figures(input).Keys).Distinct()];
        foreach (CohortRow input in inputs)
        {
            using SepWriter.Row row = rows.NewRow();
            row["input"].Set(TableWriter.AsText(input.Input));
            row["wearer"].Set(TableWriter.AsText(input.Summary?.Wearer));
            row["duration"].Set(AsNumber(input.Summary?.DurationS));
            row["mass"].Set(AsNumber(input.Summary?.MassKg?.Value));
            row["height"].Set(AsNumber(input.Summary?.HeightM?.Value));
            foreach (string angle in angles)
            {
                row[$"{angle}_min"].Set(AsNumber(AngleRanges(input).GetValueOrDefault(angle)?.Min));
                row[$"{angle}_max"].Set(AsNumber(AngleRanges(input).GetValueOrDefault(angle)?.Max));
            }

            OrderedDictionary<string, double> figures = Figures(input);
            foreach (string column in columns)
            {
                row[column].Set(AsNumber(figures.TryGetValue(column, out double figure) ? figure : null));
            }

            row["problem"].Set(TableWriter.AsText(input.Problem));
        }
    }

    private static IReadOnlyDictionary<string, ValueRange> AngleRanges(CohortRow input) =>
        input.Summary?.Ranges.GetValueOrDefault(BodyTables.Angles) ?? new Dictionary<string, ValueRange>();

    private static OrderedDictionary<string, double> Figures(CohortRow input)
    {
        (string Column, double? Figure)[] figures = input.Summary is { } summary
            ? [.. GaitFigures(summary.Gait), .. TransferFigures(summary.Transfers), .. DetectorFigures(summary)]
            : [];
        return new(figures.Where(each => each.Figure is not null)
            .Select(each => KeyValuePair.Create(each.Column, each.Figure!.Value)));
    }

    private static (string, double?)[] GaitFigures(GaitSummary? gait) => gait is null ? [] :
    [
        ("strides", gait.Strides), ("steady_strides", gait.SteadyStrides), ("turns", gait.Turns?.Count),
        .. gait.Parameters.SelectMany(parameter => FiguresOf(parameter.Key, parameter.Value)),
    ];

    private static (string, double?)[] TransferFigures(TransferSummary? transfers) => transfers is null ? [] :
    [
        ("sit_to_stand_count", transfers.SitToStand.Count), ("stand_to_sit_count", transfers.StandToSit.Count),
        .. transfers.SitToStand.Measures.Select(each => ($"sit_to_stand_{each.Key}", (double?)each.Value.Mean)),
        .. transfers.StandToSit.Measures.Select(each => ($"stand_to_sit_{each.Key}", (double?)each.Value.Mean)),
    ];

    private static (string, double?)[] DetectorFigures(Summary summary) =>
    [
        ("falls", summary.Falls?.Count), ("falls_watched", summary.Falls?.WatchedS),
        ("freezes", summary.Freezing?.Count), ("frozen_percent", summary.Freezing?.FrozenPercent),
        ("freezing_watched", summary.Freezing?.WatchedS),
        .. (summary.Tremor?.Sides ?? []).SelectMany(FiguresOf),
        ("leg_movement_index", summary.LegMovements?.IndexPerHour),
        .. summary.Activity?.TimeS.Select(each => ($"activity_{each.Key}", (double?)each.Value)) ?? [],
    ];

    private static (string, double?)[] FiguresOf(TremorFigures arm) =>
    [
        ($"tremor_percent_{arm.Sensor}", arm.TremorPercent), ($"tremor_frequency_{arm.Sensor}", arm.FrequencyHz),
        ($"tremor_amplitude_{arm.Sensor}", arm.AmplitudeMps2),
    ];

    private static (string, double?)[] FiguresOf(string name, GaitParameter sides) =>
    [
        ($"{name}_l", sides.Left?.Mean), ($"{name}_r", sides.Right?.Mean), (name, sides.Unsided?.Mean),
        ($"{name}_cv_l", sides.Left?.CvPercent), ($"{name}_cv_r", sides.Right?.CvPercent),
        ($"{name}_cv", sides.Unsided?.CvPercent), ($"{name}_asymmetry", sides.AsymmetryPercent),
    ];

    private static string? AsNumber(double? value) => value?.ToString("0.###", CultureInfo.InvariantCulture);
}
