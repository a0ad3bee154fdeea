using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using Sinew.Motion.Calibration.Maths;
using Sinew.Motion.Forces;

namespace Sinew.Motion.Calibration.Insoles;

/// <summary>A cubic for each cell, from loading one at a time over a reference force sensor (Šlajpah 2015).</summary>
internal static class CellCurves
{
    // A cell counts as pressed once it has risen by this share of the ADC's range, which no noise does.
    private const double PressedShare = 0.03;
    private const double UnloadedShare = 0.005;
    private const int Bands = 10;

    /// <summary>A fit for each cell that was pressed, which is found from the readings.</summary>
    /// <param name="forceN">The reference force at each scan.</param>
    public static IReadOnlyList<CellFit> Fit(int[][] counts, double[] forceN)
    {
        int[] rows = [.. Enumerable.Range(0, counts.Length).Where(row => double.IsFinite(forceN[row]))];
        if (rows.Length == 0)
        {
            return [];
        }

        int[] cells = [.. Enumerable.Range(0, counts[0].Length)];
        double unloadedN = Math.Max(0, rows.Min(row => forceN[row])) + UnloadedShare * rows.Max(row => forceN[row]);
        int[] unloaded = [.. rows.Where(row => forceN[row] <= unloadedN).DefaultIfEmpty(rows[0])];
        double[] idle = Array.ConvertAll(cells, cell => unloaded.Select(row => (double)counts[row][cell]).Median());
        double Rise(int row, int cell) => Math.Abs(counts[row][cell] - idle[cell]) / InsoleLayout.FullScaleCounts;

        // Only a clear rise tells which cell bears the force. The idle scans anchor the foot of every curve.
        int[] anchors = [.. unloaded.Thinned(20)];
        return
        [
            .. from row in rows.Where(row => forceN[row] > unloadedN)
               let cell = cells.MaxBy(cell => Rise(row, cell))
               where Rise(row, cell) > PressedShare
               group row by cell into pressed
               where pressed.Count() >= 3
               orderby pressed.Key
               let loaded = pressed.Select(row => (counts[row][pressed.Key], forceN[row]))
               select Curve(pressed.Key, [.. loaded, .. anchors.Select(row => (counts[row][pressed.Key], 0.0))]),
        ];
    }

    private static CellFit Curve(int cell, (int Counts, double ForceN)[] all)
    {
        (double Reading, double ForceN)[] points = [.. all.Where(point => point.Counts < InsoleLayout.FullScaleCounts)
            .Select(point => ((double)point.Counts / InsoleLayout.FullScaleCounts, point.ForceN))];
        int covered = points.Select(point => (int)(point.Reading * Bands)).Distinct().Count();
        Check coverage = Check.AtLeast(
            "tenths of the range loaded", covered, "", 7, 5,
            "Load the cell slowly from nothing to the most that it will bear in a shoe, and back.");
        if (coverage.Refuses)
        {
            return new(cell, null, [coverage]);
        }

        double[] cubicN = LeastSquares.Linear(points.Select(point =>
            ((double[])[1, point.Reading, Math.Pow(point.Reading, 2), Math.Pow(point.Reading, 3)], point.ForceN)));
        double mostN = points.Max(point => point.ForceN);
        double errorN = points.Select(p => Polynomial.Evaluate(p.Reading, cubicN) - p.ForceN).RootMeanSquare();
        Check error = Check.AtMost(
            "error over the largest force", 100 * errorN / mostN, "%", 3, 8,
            "The readings scatter about the curve. Press one cell at a time, squarely and more slowly.");
        Check turn = Check.AtMost(
            "turning back of the curve", 100 * TurnBackN(cubicN) / mostN, "%", 1, 5,
            "The curve turns back where it was not measured. Load the cell over more of its range.");
        return new(cell, cubicN, [coverage, error, turn]);
    }

    /// <summary>How far the force goes against its overall direction, over the ADC's whole range.</summary>
    private static double TurnBackN(double[] cubicN)
    {
        double[] forcesN =
            [.. Generate.LinearSpaced(51, 0, 1).Select(reading => Math.Max(0, Polynomial.Evaluate(reading, cubicN)))];
        double travelN = forcesN.Zip(forcesN.Skip(1), (from, to) => Math.Abs(to - from)).Sum();
        return (travelN - Math.Abs(forcesN[^1] - forcesN[0])) / 2;
    }
}
