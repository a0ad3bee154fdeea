using Sinew.Motion.Signals;

namespace Sinew.Motion.Results;

/// <summary>The mean and SD of tables' columns over repeated movements, each stretched from 0 to 100 %.</summary>
internal static class MeanCycles
{
    private const int Points = 101;

    /// <summary>
    /// Has <c>percent</c>, then <c>TABLE_COLUMN_mean</c> and <c>_sd</c>. A value is empty where fewer than half of the
    /// cycles know it, since a mean of some would jump away from the mean of all.
    /// </summary>
    public static ListTable Of(
        string name, IEnumerable<ResultTable> tables, IReadOnlyList<(double FromS, double ToS)> cycles)
    {
        int[] percents = [.. Enumerable.Range(0, Points)];
        ListBuilder<int> list = new ListBuilder<int>(name, percents).Number("percent", 0, percent => percent);
        foreach (ResultTable table in tables)
        {
            double stepS = Timing.TypicalStepS(table.TimeS);
            Bracket?[][] places = [.. cycles.Select(cycle => Array.ConvertAll(percents, percent =>
                Bracket.Around(table.TimeS, stepS, double.Lerp(cycle.FromS, cycle.ToS, percent / 100.0))))];
            foreach (ResultColumn column in table.Columns)
            {
                Spread?[] spreads = SpreadsOf(column.Values, places);
                string stem = $"{table.Name}_{column.Name}";
                list.Number($"{stem}_mean", table.Decimals, percent => spreads[percent]?.Mean ?? double.NaN)
                    .Number($"{stem}_sd", table.Decimals, percent => spreads[percent]?.Sd ?? double.NaN);
            }
        }

        return list.ToTable();
    }

    /// <summary>Cycle after cycle, which reads the column in order.</summary>
    private static Spread?[] SpreadsOf(IReadOnlyList<double> values, Bracket?[][] cycles)
    {
        Spread.Tally[] tallies = new Spread.Tally[Points];
        foreach (Bracket?[] places in cycles)
        {
            for (int percent = 0; percent < Points; percent++)
            {
                if (places[percent] is { } place)
                {
                    tallies[percent].Add(double.Lerp(values[place.Before], values[place.After], place.Fraction));
                }
            }
        }

        return Array.ConvertAll(tallies, tally => 2 * tally.Spread?.Count >= cycles.Length ? tally.Spread : null);
    }
}
