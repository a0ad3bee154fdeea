using Sinew.Motion.Signals;

namespace Sinew.Motion.Forces;

/// <summary>Finds the cells of an insole that have stopped answering, and stands in for them.</summary>
internal sealed class DeadCells(InsoleLayout layout)
{
    private const int NeighbourCount = 3;

    // Fewer scans, as the live view has, may be a stand on the heels, and one step may have spared a sound cell.
    private const int LeastJudgedScans = 300, FewestLoadings = 2;

    private const double DeadShareOfNeighbours = 0.03;
    private const double WorkedShareOfBusiest = 0.15;
    private const double LeastBusiestN = 20;

    // More cells than this that feel nothing are a part of the sole that is spared, as in walking on the toes.
    private const double MostDeadShare = 1.0 / 6;

    // In shares of the length. Under a high arch a sound cell feels nothing at all.
    private const double ArchFrom = 0.3, ArchTo = 0.66;

    private readonly IReadOnlyList<InsoleCell> _cells = layout.Cells;

    /// <summary>
    /// The runs of scans in which a cell that is not marked as dead has no readings, or stays at one force while all
    /// around it work.
    /// </summary>
    /// <param name="forcesN">By scan, then by cell.</param>
    public IEnumerable<(int Cell, Range Scans)> Find(List<double[]> forcesN)
    {
        if (forcesN.Count < LeastJudgedScans)
        {
            return [];
        }

        double[] rangesN = RangesOf(forcesN);
        IEnumerable<Range> Empty(int cell) => forcesN.Stretches(scanN => double.IsNaN(scanN[cell]))
            .Where(run => run.RowCount() >= LeastJudgedScans && forcesN[run].Any(scanN => scanN.Any(double.IsFinite)));
        IEnumerable<Range> Stuck(int cell) =>
            FlatRuns(forcesN, cell, DeadShareOfNeighbours * LeastOf(Working(cell, rangesN), rangesN))
                .Where(run => run.RowCount() >= LeastJudgedScans)
                .Where(run => IsStuck(forcesN[run], cell, isThroughout: run.RowCount() == forcesN.Count));
        return Enumerable.Range(0, _cells.Count).Where(cell => !_cells[cell].IsDead)
            .SelectMany(cell => Empty(cell).Concat(Stuck(cell)), (cell, run) => (cell, run));
    }

    /// <summary>Gives each dead cell its neighbours' pressure, the nearer counting for more.</summary>
    public void Fill(IReadOnlyList<double[]> forcesN, bool[] isDead)
    {
        foreach (int cell in Enumerable.Range(0, _cells.Count).Where(cell => isDead[cell]))
        {
            int[] nearest = [.. Nearest(cell, isDead)];
            double[] weights = [.. nearest.Select(other => 1 / (SquaredDistanceM2(cell, other) + 1e-6))];
            double[] shares = [.. nearest.Zip(weights, (other, weight) =>
                weight / weights.Sum() * (_cells[cell].AreaCm2 / _cells[other].AreaCm2 ?? 1))];
            foreach (double[] scanN in forcesN)
            {
                scanN[cell] =
                    nearest.Zip(shares, (other, share) => share * scanN[other]).DefaultIfEmpty(double.NaN).Sum();
            }
        }
    }

    private static double RangeOf(List<double[]> forcesN, int cell)
    {
        double leastN = double.NaN, mostN = double.NaN;
        foreach (double[] scanN in forcesN)
        {
            (leastN, mostN) = (double.MinNumber(leastN, scanN[cell]), double.MaxNumber(mostN, scanN[cell]));
        }

        return mostN - leastN;
    }

    private static double LeastOf(int[] cells, double[] rangesN) =>
        cells.Select(cell => rangesN[cell]).DefaultIfEmpty().Min();

    /// <summary>Cuts the scans wherever a cell's force has spread by more than a tolerance.</summary>
    private static IEnumerable<Range> FlatRuns(List<double[]> forcesN, int cell, double toleranceN)
    {
        (int first, double leastN, double mostN) = (0, double.NaN, double.NaN);
        for (int scan = 0; scan < forcesN.Count; scan++)
        {
            double forceN = forcesN[scan][cell];
            (leastN, mostN) = (double.MinNumber(leastN, forceN), double.MaxNumber(mostN, forceN));
            if (mostN - leastN > toleranceN)
            {
                yield return first..scan;
                (first, leastN, mostN) = (scan, forceN, forceN);
            }
        }

        yield return first..forcesN.Count;
    }

    private bool IsStuck(List<double[]> runN, int cell, bool isThroughout)
    {
        double[] rangesN = RangesOf(runN);
        int[] neighbours = Working(cell, rangesN);
        double workedN = WorkedShareOfBusiest * rangesN.Aggregate(double.MaxNumber);
        bool IsUnderArch(int index) => _cells[index].ForwardM / layout.LengthM is > ArchFrom and < ArchTo;
        int silent =
            rangesN.Where((rangeN, index) => rangeN < DeadShareOfNeighbours * workedN && !IsUnderArch(index)).Count();
        bool mayBeSpared = runN[0][cell] < workedN && (IsUnderArch(cell) || silent > MostDeadShare * _cells.Count);
        if (mayBeSpared || !(workedN > WorkedShareOfBusiest * LeastBusiestN && LeastOf(neighbours, rangesN) > workedN))
        {
            return false;
        }

        double[] aroundN = [.. runN.Select(scanN => neighbours.Sum(other => scanN[other]))];
        (double leastN, double mostN) = (aroundN.Aggregate(double.MinNumber), aroundN.Aggregate(double.MaxNumber));
        return isThroughout
            || aroundN.Rises(double.Lerp(leastN, mostN, 0.25), double.Lerp(leastN, mostN, 0.5)) >= FewestLoadings;
    }

    private double[] RangesOf(List<double[]> forcesN) => [.. _cells.Select((_, cell) => RangeOf(forcesN, cell))];

    /// <summary>The nearest cells that are not silent themselves.</summary>
    private int[] Working(int cell, double[] rangesN)
    {
        double silentN = DeadShareOfNeighbours * WorkedShareOfBusiest * rangesN.Aggregate(double.MaxNumber);
        return [.. Nearest(cell, [.. rangesN.Select(rangeN => !(rangeN > silentN))])];
    }

    private IEnumerable<int> Nearest(int cell, bool[] isPassedOver) => Enumerable.Range(0, _cells.Count)
        .Where(other => other != cell && !isPassedOver[other])
        .OrderBy(other => SquaredDistanceM2(cell, other))
        .Take(NeighbourCount);

    private double SquaredDistanceM2(int first, int second) =>
        Math.Pow(_cells[first].ForwardM - _cells[second].ForwardM, 2)
            + Math.Pow(_cells[first].LeftM - _cells[second].LeftM, 2);
}
