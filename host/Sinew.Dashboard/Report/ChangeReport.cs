using Sinew.Motion.Comparison;
using Sinew.Motion.Results;
using static Sinew.Dashboard.Report.Show;

namespace Sinew.Dashboard.Report;

/// <summary>Visits or groups side by side, as a page.</summary>
internal static class ChangeReport
{
    private const int MostFindings = 6;

    private static readonly string[] Pens = ["first", "second", "third", "fourth"];

    /// <summary>The lists that it draws.</summary>
    public static IReadOnlyList<string> CycleLists { get; } = ["cycles", "rise_cycles"];

    /// <param name="listsByGroup">For each group, the <see cref="CycleLists"/> of all its visits.</param>
    public static string Html(Change change, IReadOnlyList<IReadOnlyList<ListTable>> listsByGroup) => Parts.Document(
        "Change",
        string.Join(" → ", change.Groups.Select(group => Path.GetFileName(group.Name))),
        [
            .. change.Groups.Select((group, index) =>
                (Letter(index), (string?)$"{group.Name} ({Count(group.Inputs.Count, "visit")})")),
            ("One observation", change.Unit == Change.Person ? "a person" : "a stride or rise"),
        ],
        [
            Parts.Findings(Findings(change)),
            Parts.Section("Notes", Parts.List(change.Notes)),
            Parts.Section("Mean gait cycles", Overlays(change, listsByGroup, "cycles", Cycles.GaitAxis)),
            Parts.Section("Mean rises", Overlays(change, listsByGroup, "rise_cycles", "% of rise")),
            Parts.Section(
                "Measures",
                [
                    Parts.Note("Mean ± SD, and the change from A with its 95 % confidence interval. p is adjusted by "
                        + "Holm's method for all the tests, and * marks one under 0.05."),
                    .. change.Measures.OrderBy(measure => measure.Table is not ("strides" or "transfers"))
                        .GroupBy(Subject).Select(same => Parts.Block(same.Key, "", Table(change, same))),
                ]),
        ]);

    private static string Letter(int group) => group < 26 ? $"{(char)('A' + group)}" : Number(group + 1);

    private static string Subject(MeasureChange measure) =>
        Title(measure.Table) + (measure.Of == "" ? "" : $", {Words(measure.Of)}");

    private static IEnumerable<string> Findings(Change change)
    {
        int tested = change.Measures.Count(measure => measure.PAdjusted is not null);
        MeasureChange[] changed = [.. change.Measures.Where(measure => measure.Changed)];
        yield return tested == 0
            ? "No measure had enough observations to be tested."
            : $"{changed.Length} of {Count(tested, "tested measure")} changed by more than their scatter explains. "
                + "That does not say whether a change matters, nor what caused it.";
        foreach (MeasureChange measure in changed.OrderBy(measure => measure.PAdjusted).Take(MostFindings))
        {
            Quantity quantity = Quantity.Of(measure.Table, measure.Measure);
            string means = string.Join(" to ", measure.Groups.Select(group => Number(group.Mean, quantity.Decimals)));
            yield return $"{Subject(measure)}: {quantity.Name.ToLowerInvariant()} went from {quantity.After(means)}.";
        }
    }

    private static Markup Table(Change change, IEnumerable<MeasureChange> measures)
    {
        string[] letters = [.. change.Groups.Select((_, index) => Letter(index))];
        return Parts.Table(
            ["Measure", .. letters, "n", .. letters.Skip(1).Select(letter => $"{letter} − A"), "p"],
            from measure in measures
            let quantity = Quantity.Of(measure.Table, measure.Measure)
            select (string[])
            [
                quantity.Label,
                .. measure.Groups.Select(each => MeanAndSd(each.Mean, each.Sd, quantity.Decimals)),
                string.Join(" / ", measure.Groups.Select(each => Number(each.N))),
                .. measure.Groups.Skip(1).Select(each => Difference(each.FromBaseline, quantity.Decimals)),
                (measure.PAdjusted < 0.001 ? "< 0.001" : Number(measure.PAdjusted, 3)) + (measure.Changed ? " *" : ""),
            ],
            mostRows: 200);
    }

    private static string Difference(Contrast? contrast, int decimals) => Signed(contrast?.Difference, decimals)
        + (contrast?.CiLow is null
            ? ""
            : $" ({Number(contrast.CiLow, decimals)} to {Number(contrast.CiHigh, decimals)})");

    private static Markup Overlays(
        Change change, IReadOnlyList<IReadOnlyList<ListTable>> listsByGroup, string name, string xLabel)
    {
        Curve[] CurvesOf(string table, string stem, Sides side) =>
        [
            .. from each in listsByGroup.Take(Pens.Length).Index()
               let visits = each.Item.Where(list => list.Name == name)
                   .Select(list => new Cycles(list).Curve(table, stem, side)).OfType<Curve>().ToArray()
               where visits.Length > 0
               select Pooled(visits) with
               {
                   Name = $"{Letter(each.Index)}: {Path.GetFileName(change.Groups[each.Index].Name)}",
                   Pen = Pens[each.Index],
               },
        ];

        Markup Row(string table, Sides side)
        {
            var known = Cycles.Sagittal.Select(stem => (Stem: stem, Curves: CurvesOf(table, stem, side)))
                .Where(each => each.Curves.Length > 1).ToArray();
            Markup charts = Parts.Grid(
                from each in known
                let extent = Sides.All.SelectMany(any => CurvesOf(table, each.Stem, any)).SelectMany(c => c.Extent)
                select new Chart(Axis.Percent, Cycles.AxisFor(table, extent), xLabel).Lines(each.Curves)
                    .Figure(Title(each.Stem), Quantity.Of(table, each.Stem).Unit));
            Markup key = Chart.Key(known.SelectMany(each => each.Curves));
            return known is [] ? charts : Parts.Block(Title(table + side.Ending), "", Markup.Join([key, charts]));
        }

        Markup rows = Markup.Join(
            [.. Sides.All.Select(side => Row("angles", side)), .. Sides.All.Select(side => Row("moments", side))]);
        Markup note = Parts.Note("Mean ± SD: of the cycles for one visit, and of the visits' means for a group."
            + (listsByGroup.Count > Pens.Length ? $" Only the first {Pens.Length} are drawn." : ""));
        return rows.IsEmpty ? rows : Markup.Join([note, rows]);
    }

    private static Curve Pooled(Curve[] visits)
    {
        if (visits is [var only])
        {
            return only;
        }

        Curve[] alike = [.. visits.Where(visit => visit.X.SequenceEqual(visits[0].X))];
        Spread?[] spreads = [.. visits[0].X.Select((_, row) => Spread.Of(alike.Select(visit => visit.Y[row])))];
        return visits[0] with
        {
            Y = [.. spreads.Select(spread => spread?.Mean ?? double.NaN)],
            Sd = [.. spreads.Select(spread => spread?.Sd ?? double.NaN)],
        };
    }
}
