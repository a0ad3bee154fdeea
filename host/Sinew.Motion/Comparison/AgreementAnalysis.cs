using Sinew.Motion.Results;

namespace Sinew.Motion.Comparison;

/// <summary>Sets two measurements of one movement on one clock, and compares all that they share.</summary>
internal static class AgreementAnalysis
{
    public static Agreement Run(ResultSet a, ResultSet b, AgreementChoices choices)
    {
        (a, b) = TableNaming.Agree(a, b, choices.Table);
        string[] shared = [.. a.Names.Where(name => SharedColumns(a, b, name).Any())];
        string[] chosen = [.. shared.Where(name => choices.Table is null || name == choices.Table)];
        if (chosen.Length == 0)
        {
            string what = choices.Table is null ? "table" : $"table named {choices.Table}";
            string problem = $"No {what} with a shared column is in both: {Holdings(a)}; {Holdings(b)}.";
            throw new InputException(string.Join(" ", [problem, .. WhyAbsent(a, b)]));
        }

        ClockMatch clocks = Align(a, b, shared, choices);
        TableAgreement[] tables = [.. chosen.Select(name => a.Table(name) is { } table
            ? Compare(table, b.Table(name)!, SharedColumns(a, b, name), clocks.OffsetS, choices)
            : Compare(a.List(name)!, b.List(name)!, SharedColumns(a, b, name), clocks.OffsetS, choices))];
        if (tables.All(table => table is { Columns.Count: 0, Rows: null }))
        {
            throw new InputException(FormattableString.Invariant(
                $"At an offset of {clocks.OffsetS:0.###} s, {a.Name} and {b.Name} have no values at the same time; ")
                + "check --align, --offset, --from and --to.");
        }

        string[] notes = [.. a.Notes, .. b.Notes, .. LeftOut(b, tables, choices), .. WhyAbsent(a, b)];
        return new Agreement(a.Name, b.Name, clocks, tables, notes);
    }

    private static string Holdings(ResultSet set) =>
        $"{set.Name} has {string.Join(", ", set.Names.DefaultIfEmpty("no results"))}";

    private static IEnumerable<string> WhyAbsent(ResultSet a, ResultSet b) => a.LeftOut
        .Where(omission => b.Names.Contains(omission.What))
        .Select(omission => $"{a.Name} has no {omission.What}: {omission.Why}.");

    private static IEnumerable<string> SharedColumns(ResultSet a, ResultSet b, string name)
    {
        bool areAlike = (a.Table(name) is not null && b.Table(name) is not null)
            || (a.List(name) is { } inA && b.List(name) is { } inB && RowMatcher.AnchorOf(inA, inB) is not null);
        return a.ColumnsOf(name).Intersect(b.ColumnsOf(name)).Where(column => areAlike && !ListColumns.IsMark(column));
    }

    private static ClockMatch Align(ResultSet a, ResultSet b, string[] shared, AgreementChoices choices)
    {
        // A position mostly grows, and so correlates at any offset.
        ClockMatch? Correlated() => shared.Where(name => a.Table(name) is not null)
            .OrderBy(name => name switch { BodyTables.Angles => 0, BodyTables.Positions => 2, _ => 1 })
            .Select(name => Correlator.Match(a.Table(name)!, b.Table(name)!, choices.OffsetS))
            .FirstOrDefault(match => match is not null);
        return choices switch
        {
            { Align: AlignBy.None } => new(AlignBy.None, 0) { Basis = "The two are taken to share a clock." },
            { Align: AlignBy.Drop } => SyncEvents.ByDrop(a, b, choices.OffsetS),
            { Align: AlignBy.Strike } => SyncEvents.ByStrike(a, b, choices.OffsetS),
            { Align: AlignBy.Correlation } => Correlated() ?? throw new InputException(
                $"{a.Name} and {b.Name} share no column over time whose correlation has a peak"
                + $"{(choices.OffsetS is null ? "" : " near that offset")}; choose another --align."),
            { OffsetS: { } givenS } => new(AlignBy.Offset, givenS) { Basis = "The offset was given." },
            _ => Correlated()
                ?? new(AlignBy.None, 0) { Basis = "With nothing to correlate, the two are taken to share a clock." },
        };
    }

    /// <summary>At the slower table's own rows, so that only the faster one is interpolated.</summary>
    private static TableAgreement Compare(
        ResultTable a, ResultTable b, IEnumerable<string> columns, double offsetS, AgreementChoices choices)
    {
        (double stepAS, double stepBS) = (Signal.StepOf(a), Signal.StepOf(b));
        double[] timeBS = Array.ConvertAll(b.TimeS, atS => atS + offsetS);
        (double fromS, double toS) = (Math.Max(a.TimeS[0], timeBS[0]), Math.Min(a.TimeS[^1], timeBS[^1]));
        double[] timeS = [.. (stepAS > 1.01 * stepBS ? a.TimeS : timeBS)
            .Where(atS => atS >= fromS && atS <= toS && choices.Covers(atS))];
        IEnumerable<ColumnAgreement?> agreements = columns.Select(name => ColumnAgreement.Of(
            name,
            Array.ConvertAll(timeS, new Signal(a.TimeS, a[name], stepAS).At),
            Array.ConvertAll(timeS, new Signal(timeBS, b[name], stepBS).At)));
        return new TableAgreement(a.Name, Rows: null, [.. agreements.OfType<ColumnAgreement>()], timeS);
    }

    private static TableAgreement Compare(
        ListTable a, ListTable b, IEnumerable<string> columns, double offsetS, AgreementChoices choices)
    {
        (RowPair[] pairs, RowCounts counts) = RowMatcher.Match(a, b, RowMatcher.AnchorOf(a, b)!, offsetS, choices);
        ColumnAgreement? Of(string name)
        {
            (double[] inA, double[] inB, bool isInstant) = (a[name], b[name], ListColumns.IsInstant(name));
            ColumnAgreement? agreement = ColumnAgreement.Of(
                name,
                Array.ConvertAll(pairs, pair => inA[pair.InA]),
                Array.ConvertAll(pairs, pair => inB[pair.InB] + (isInstant ? offsetS : 0)));

            // Instants that were matched in time correlate perfectly, however poor they are.
            return isInstant && agreement is not null ? agreement with { Correlation = null } : agreement;
        }

        return new TableAgreement(
            a.Name, counts, [.. columns.Select(Of).OfType<ColumnAgreement>()], [.. pairs.Select(pair => pair.AtS)])
        {
            Kinds = [.. pairs.Select(pair => pair.Kind)],
        };
    }

    /// <summary>A reference is usually the smaller of the two, so only what it has to spare is worth a word.</summary>
    private static IEnumerable<string> LeftOut(ResultSet b, TableAgreement[] tables, AgreementChoices choices)
    {
        string[] unpaired = [.. b.Names.Except(tables.Select(table => table.Table))];
        if (choices.Table is null && unpaired.Length > 0)
        {
            yield return $"Tables of B with nothing to match in A: {string.Join(", ", unpaired)}.";
        }

        foreach (TableAgreement table in tables)
        {
            string[] spare = [.. b.ColumnsOf(table.Table).Except(table.Columns.Select(column => column.Column))
                .Where(column => !ListColumns.IsMark(column))];
            if (spare.Length > 0)
            {
                yield return $"Columns of B's {table.Table} without a pair of numbers: {string.Join(", ", spare)}.";
            }
        }
    }
}
