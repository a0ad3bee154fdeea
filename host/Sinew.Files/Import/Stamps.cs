using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Signals;

namespace Sinew.Files.Import;

/// <summary>Puts a column of stamps or counts in order, across wraps and restarts.</summary>
internal static class Stamps
{
    /// <summary>
    /// In steps. A stamp that falls by less is late or early; rows that changed places fall by a whole one.
    /// </summary>
    private const double MostJitter = 0.6;

    /// <summary>In steps. A stamp so far from both its neighbours is damaged, and no sorting would mend it.</summary>
    private const double Astray = 10_000;

    /// <summary>Makes <paramref name="ticks"/> never fall; to sort them, it reorders the table too.</summary>
    /// <param name="backwards">Null where no flag can mend them.</param>
    /// <param name="wrap">Where the clock may start again from 0.</param>
    public static double[] Ordered(
        NumberTable table, double[] ticks, string name, BackwardsTime? backwards, double wrap = double.NaN)
    {
        if (ticks.Length == 0)
        {
            throw new InputException($"{table.Path} has a header but no rows.");
        }

        if (Array.FindIndex(ticks, double.IsNaN) is >= 0 and var empty)
        {
            throw table.ErrorAt(empty, $"{name} is empty; every row needs its time.");
        }

        Lazy<double> step = new(() => Timing.TypicalStepS(ticks) is > 0 and var typical ? typical : 0);

        // Rows that changed places lengthen the typical step, but not the mean one.
        Lazy<double> jitter = new(() => MostJitter * Math.Min(step.Value, (ticks[^1] - ticks[0]) / ticks.Length));
        (double shift, double before, bool isSorted) = (0, ticks[0], true);
        for (int row = 1; row < ticks.Length; row++)
        {
            double tick = ticks[row];
            if (Math.Abs(tick - before) > wrap * 15 / 16 && Math.Min(tick, before) >= 0 && Math.Max(tick, before) < wrap
                && (tick < before || backwards == BackwardsTime.Sort))
            {
                shift += tick < before ? wrap : -wrap;
            }
            else if (tick < before && (backwards != BackwardsTime.Refuse || before - tick > jitter.Value))
            {
                isSorted = false;
                shift += backwards switch
                {
                    BackwardsTime.Join => before - tick + step.Value,
                    BackwardsTime.Sort => 0,
                    _ when StrayRow(ticks, row, shift, step.Value) is { } stray => throw table.ErrorAt(
                        stray, $"{name} is far from the rows around it; mend that stamp, or remove the line."),
                    _ => throw table.ErrorAt(row, $"time runs backwards in {name}; " + (backwards is null
                        ? "sort the rows, or split the file where the clock restarts."
                        : "if rows came out of order, give --backwards sort; if the clock restarted, split the file "
                            + "there or give --backwards join.")),
                };
            }

            ticks[row] = backwards == BackwardsTime.Sort ? tick + shift : Math.Max(tick + shift, ticks[row - 1]);
            before = tick;
        }

        if (isSorted || backwards != BackwardsTime.Sort)
        {
            return ticks;
        }

        int[] order = [.. Enumerable.Range(0, ticks.Length).OrderBy(row => ticks[row])];
        table.Reorder(order);
        return Array.ConvertAll(order, row => ticks[row]);
    }

    /// <summary>The row on either side of a fall without which time would run on. Earlier rows are shifted.</summary>
    private static int? StrayRow(double[] ticks, int row, double shift, double step)
    {
        bool RunsOn(int from, int to) => from >= 0 && to < ticks.Length
            && (ticks[to] + shift - ticks[from]) / step is >= 0 and < 10;
        return !(ticks[row - 1] - ticks[row] - shift > Astray * step) ? null
            : RunsOn(row - 2, row) ? row - 1
            : RunsOn(row - 1, row + 1) ? row
            : null;
    }
}
