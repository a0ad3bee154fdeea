using Sinew.Motion.Detectors;
using Sinew.Motion.Detectors.Activity;
using Sinew.Motion.Detectors.Exercises;
using Sinew.Motion.Detectors.LegMovements;
using Sinew.Motion.Detectors.Tremor;
using Sinew.Motion.Results;

namespace Sinew.Motion.Comparison;

/// <summary>What the columns of a list mean to a comparison, as told by their names.</summary>
internal static class ListColumns
{
    public const string Strides = "strides";
    public const string Transfers = "transfers";
    public const string Foot = "foot";
    internal const string InitialContact = "initial_contact";
    internal const string SeatOff = "seat_off";
    internal const string Start = "start";
    internal const string End = "end";
    private const string Kind = "kind";
    private const string InTurn = "in_turn";
    private const string Recorded = "recorded";
    private const string Sensor = "sensor";

    // These belong to one limb. Of the other events, the sensor is only the one that showed it first.
    private static readonly string[] LimbEvents = [TremorKind.Label, LegMovementKind.Label, Exercise.Punch.Label];

    /// <summary>The instants that can date a row, the most sharply defined first.</summary>
    public static IReadOnlyList<string> Anchors { get; } = [InitialContact, SeatOff, "toe_off", Start, End];

    /// <summary>The columns of words that sort rows into kinds, which are never mixed.</summary>
    public static IReadOnlyList<string> Keys { get; } = [Foot, Kind, "label"];

    /// <summary>The columns whose words a comparison reads.</summary>
    public static IReadOnlyList<string> InWords { get; } = [.. Keys, Sensor];

    /// <summary>Whether a column is a time on the clock, and so moves with an offset.</summary>
    internal static bool IsInstant(string name) =>
        Anchors.Contains(name) || name is "seat_on" || name.EndsWith("_at", StringComparison.Ordinal)
        || name.EndsWith($"_{InitialContact}", StringComparison.Ordinal)
        || name.EndsWith("_toe_off", StringComparison.Ordinal);

    /// <summary>Whether a column tells of the wearer, and not of the clock, the route, a doubt or a class.</summary>
    internal static bool IsMeasure(string name) => !IsInstant(name) && !IsMark(name) && name is not ("turn" or "grade");

    internal static bool IsMark(string name) => name is "flags" or InTurn or Recorded;

    /// <summary>A stride's kind is a judgement, on which two analyses of it may differ.</summary>
    internal static IEnumerable<string> KeysOf(ListTable list) =>
        (list.Name == Strides ? [Foot] : Keys).Where(key => list.WordsOrNull(key) is not null);

    /// <summary>Null unless it is a list of events that names their sensors.</summary>
    internal static string?[]? SensorsOrNull(this ListTable list) =>
        list.Name == DetectorStage.Events ? list.WordsOrNull(Sensor) : null;

    /// <summary>Each row's kind. Given the sensors, one limb's events are kept apart from another's.</summary>
    internal static string[] KindsOf(ListTable list, string? key, string?[]? sensors)
    {
        string?[] kinds = key is null ? new string?[list.RowCount] : list.Words(key);
        return
        [
            .. kinds.Select((kind, row) =>
                LimbEvents.Contains(kind) && sensors?[row] is [_, ..] sensor ? $"{kind}_{sensor}" : kind ?? ""),
        ];
    }

    internal static IEnumerable<string> NumberNames(this ListTable list) =>
        list.Columns.Where(column => column.Numbers is not null).Select(column => column.Name);

    internal static double[]? NumbersOrNull(this ListTable list, string name) =>
        list.Columns.FirstOrDefault(column => column.Name == name)?.Numbers;

    /// <summary>Null if the list has no such column, or leaves it empty, as for a foot without a side.</summary>
    internal static string?[]? WordsOrNull(this ListTable list, string name) =>
        list.Columns.FirstOrDefault(column => column.Name == name)?.Words is { } words
        && !words.All(string.IsNullOrEmpty)
            ? words
            : null;

    /// <summary>All but strides that turn, start or stop, and minutes that were mostly not recorded.</summary>
    internal static IEnumerable<int> TypicalRows(this ListTable list)
    {
        string?[]? kinds = list.Name == Strides ? list.WordsOrNull(Kind) : null;
        double[]? inTurn = list.NumbersOrNull(InTurn);
        double[]? recordedS = list.Name == ActivityKind.Minutes ? list.NumbersOrNull(Recorded) : null;
        return Enumerable.Range(0, list.RowCount)
            .Where(row => kinds?[row] is null or "steady" && inTurn?[row] is not > 0)
            .Where(row => recordedS?[row] is not < MinuteLog.MinuteS / 2);
    }
}
