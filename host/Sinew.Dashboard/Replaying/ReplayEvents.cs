using Sinew.Motion.Analysis;
using Sinew.Motion.Results;

namespace Sinew.Dashboard.Replaying;

/// <param name="EndS">Null for an instant.</param>
/// <param name="Lane">The row of the timeline that shows it.</param>
internal sealed record ReplayEvent(double StartS, double? EndS, string Lane, string Text);

internal static class ReplayEvents
{
    private static readonly (string List, string Words, string Lane)[] Sources =
        [("events", "label", "detected"), ("transfers", "kind", "chair"), ("activities", "label", "activity")];

    /// <summary>In order, on a clock that starts at <paramref name="zeroS"/>.</summary>
    public static ReplayEvent[] Of(TrialAnalysis analysis, double zeroS) =>
    [
        .. analysis.Summary.Marks
            .Select(mark => new ReplayEvent(mark.StartS, mark.EndS, "marks", $"{mark.Sensor} {mark.Text}".Trim()))
            .Concat(analysis.Summary.Gaps.Select(gap =>
                new ReplayEvent(gap.StartS, null, "gaps", $"{gap.Sensor} lost {gap.Samples} samples")))
            .Concat(analysis.Summary.Gait?.Turns?.Select(
                turn => new ReplayEvent(turn.StartS, turn.EndS, "turns", "turn")) ?? [])
            .Concat(Sources.SelectMany(source => Rows(analysis.List(source.List), source.Words, source.Lane)))
            .Select(each => each with { StartS = Math.Max(0, each.StartS - zeroS), EndS = each.EndS - zeroS })
            .OrderBy(each => each.StartS),
    ];

    private static IEnumerable<ReplayEvent> Rows(ListTable? list, string words, string lane) => list is null
        ? []
        : list["start"].Zip(list["end"], list.Words(words))
            .Where(row => double.IsFinite(row.First + row.Second))
            .Select(row => new ReplayEvent(row.First, row.Second, lane, row.Third!.Replace('_', ' ')));
}
