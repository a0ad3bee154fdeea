using Sinew.Motion.Analysis;
using Sinew.Motion.Results;

namespace Sinew.Dashboard.Report;

/// <summary>The charts that run over the whole recording.</summary>
internal static class OverTime
{
    private const int MostStretches = 600;

    private static readonly string[] Spanning = ["activities", "events", "transfers", "strides"];

    public static Markup Timeline(TrialAnalysis analysis)
    {
        IGrouping<string, Spell>[] lanes = [.. SpellsOf(analysis).GroupBy(spell => spell.Lane).Reverse()];
        TimeAxis time = AxisOf(analysis);
        var chart = new Chart(time.Axis, new Axis(0, lanes.Length, 1), time.Label);
        foreach ((int lane, IGrouping<string, Spell> spells) in lanes.Index())
        {
            chart.Bars(Sides.Of(spells.Key).Pen, lane, spells.Select(each => (time.At(each.FromS), time.At(each.ToS))));
        }

        return lanes is [] ? Markup.None : chart.Lanes([.. lanes.Select(lane => Show.Title(lane.Key))]);
    }

    /// <summary>Only where there are no gait cycles to show.</summary>
    public static Markup Angles(TrialAnalysis analysis)
    {
        if (analysis.List("cycles") is not null
            || analysis.Tables.FirstOrDefault(table => table.Name == "angles") is not { } angles)
        {
            return Markup.None;
        }

        TimeAxis time = AxisOf(analysis);
        ResultColumn[] known = [.. angles.Columns.Where(column => column.Values.Any(double.IsFinite))];
        bool isFew = known.DistinctBy(column => Sides.StemOf(column.Name)).Count() <= 6;
        ILookup<string, Curve> joints = known.Where(column => isFew || IsMain(column.Name))
            .ToLookup(column => Sides.StemOf(column.Name), column => Outline(angles.TimeS, column, time));
        IEnumerable<Markup> charts = joints.Select(curves =>
            new Chart(time.Axis, Cycles.AxisFor("angles", curves.SelectMany(curve => curve.Y)), time.Label)
                .Lines(curves).Figure(Show.Title(curves.Key), "°"));
        return joints.Count == 0 ? Markup.None : Parts.Section(
            "Angles over time",
            Parts.Note("Zero in the neutral stand, and positive in the named direction."),
            Chart.Key(joints.SelectMany(curves => curves)),
            Markup.Join(charts));
    }

    private static bool IsMain(string angle) => angle.Contains("flexion", StringComparison.Ordinal)
        || angle.Contains("pronation", StringComparison.Ordinal);

    /// <summary>Keeps the least and the greatest value of each stretch, so that thinning loses no peak.</summary>
    private static Curve Outline(double[] timeS, ResultColumn column, TimeAxis time)
    {
        IReadOnlyList<double> values = column.Values;
        int length = 1 + values.Count / MostStretches;
        int[] rows = [.. Enumerable.Range(0, (values.Count + length - 1) / length).SelectMany(stretch =>
            Extremes(values, stretch * length, Math.Min((stretch + 1) * length, values.Count)))];
        Sides side = Sides.Of(column.Name);
        return new Curve(
            side.Name, side.Pen, [.. rows.Select(row => time.At(timeS[row]))], [.. rows.Select(row => values[row])]);
    }

    private static int[] Extremes(IReadOnlyList<double> values, int first, int end)
    {
        (int Row, double Value) least = (-1, double.PositiveInfinity), most = (-1, double.NegativeInfinity);
        for (int row = first; row < end; row++)
        {
            double value = values[row];
            least = value < least.Value ? (row, value) : least;
            most = value > most.Value ? (row, value) : most;
        }

        return least.Row < 0 || most.Row < 0 ? [first] : [Math.Min(least.Row, most.Row), Math.Max(least.Row, most.Row)];
    }

    private static TimeAxis AxisOf(TrialAnalysis analysis)
    {
        double[] timesS =
        [
            .. analysis.Tables.SelectMany(table => table.TimeS.Take(1).Concat(table.TimeS.TakeLast(1))),
            .. SpellsOf(analysis).SelectMany(spell => new[] { spell.FromS, spell.ToS }),
        ];
        double durationS = analysis.Summary.DurationS, lastS = timesS.DefaultIfEmpty().Max();

        // An input's clock need not start at zero, and without a table nothing says where it does.
        double fromS = Math.Min(timesS.DefaultIfEmpty().Min(), Math.Max(0, lastS - durationS));
        return new TimeAxis(fromS, Math.Max(lastS, fromS + durationS));
    }

    private static IEnumerable<Spell> SpellsOf(TrialAnalysis analysis) => Spanning.Select(analysis.List)
        .OfType<ListTable>().SelectMany(SpellsIn)
        .Concat(analysis.Summary.Gait?.Turns?.Select(turn => new Spell("turn", turn.StartS, turn.EndS)) ?? [])
        .Concat(analysis.Summary.Marks.Select(mark => new Spell("mark", mark.StartS, mark.EndS ?? mark.StartS)))
        .Concat(analysis.Summary.Gaps.Select(gap => new Spell("gap_begins", gap.StartS, gap.StartS)))
        .Where(spell => double.IsFinite(spell.FromS + spell.ToS));

    private static IEnumerable<Spell> SpellsIn(ListTable list)
    {
        string?[]? WordsOf(string name) => list.Columns.FirstOrDefault(column => column.Name == name)?.Words;
        bool isStrides = list.Name == "strides";
        string?[]? labels = WordsOf("label") ?? WordsOf("kind"), sensors = WordsOf("sensor"), feet = WordsOf("foot");
        string LaneOf(int row) => isStrides
            ? $"swing_{feet?[row]}".TrimEnd('_')
            : labels?[row] + (labels?[row] is "tremor" or "leg_movement" ? Sides.Of(sensors?[row] ?? "").Ending : "");
        return list.Numbers(isStrides ? "toe_off" : "start") is { } fromS
            && list.Numbers(isStrides ? "initial_contact" : "end") is { } toS
            ? Enumerable.Range(0, list.RowCount).Select(row => new Spell(LaneOf(row), fromS[row], toS[row]))
                .OrderBy(spell => spell.Lane, StringComparer.Ordinal)
            : [];
    }

    private sealed record Spell(string Lane, double FromS, double ToS);
}
