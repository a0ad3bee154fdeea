using Sinew.Motion.Calibration.Insoles;
using Sinew.Motion.Forces;
using Sinew.Simulator.Bodies.Curves;
using Sinew.Simulator.Sensing;

namespace Sinew.Simulator.Handling;

/// <summary>An insole on a test bench or under someone who stands on it.</summary>
/// <param name="truth">The curves and the scale that it really has.</param>
internal sealed class LoadedInsole(InsoleLayout truth, Random random)
{
    private const double PressS = 4;
    private const double ScanHz = 50;

    public InsoleLayout Truth => truth;

    /// <summary>The same cells, each with a gain and a bend of its own, and another scale.</summary>
    public static InsoleLayout Bent(InsoleLayout layout, Random random) => layout with
    {
        Scale = 2.25 + random.Within(0.2),
        Cells = [.. layout.Cells.Select(cell => cell with
        {
            CubicN = [0, 150 + random.Within(30), random.Within(40), 70 + random.Within(30)],
        })],
    };

    /// <summary>
    /// The share of the weight on the left foot of someone who, every 20 s, stands on both feet, on the left alone, on
    /// both, and on the right alone.
    /// </summary>
    public static double LeftShare(double timeS)
    {
        double ShiftAt(double startS) => 0.5 * Ease.Step(timeS % 20, startS, startS + 1);
        return 0.5 + ShiftAt(2) - ShiftAt(9) - ShiftAt(12) + ShiftAt(19);
    }

    /// <summary>The counts under a foot that bears this load, evenly on all cells.</summary>
    public int[] Bearing(double loadN) =>
        [.. truth.Cells.Select(cell => cell.CountsFor(loadN / truth.Scale / truth.Cells.Count, random))];

    public InsoleScans Standing(Func<double, double> loadN, double seconds)
    {
        double[] timeS = Times(seconds);
        return new(timeS, Array.ConvertAll(timeS, atS => Bearing(loadN(atS))));
    }

    /// <summary>A press loads each cell in turn to <paramref name="share"/> of its range, and lets go again.</summary>
    public InsoleScans Pressed(double share = 0.97)
    {
        double[] timeS = Times(PressS * truth.Cells.Count);
        int PressedAt(double atS) => (int)(atS / PressS);
        double ForceN(double atS) => truth.Cells[PressedAt(atS)].ForceN(share) * Ease.Bump(atS % PressS, 0, PressS);
        int[] Scan(double atS) =>
            [.. truth.Cells.Select((cell, index) => cell.CountsFor(index == PressedAt(atS) ? ForceN(atS) : 0, random))];
        return new(timeS, Array.ConvertAll(timeS, Scan))
        {
            ForceN = Array.ConvertAll(timeS, atS => ForceN(atS) + random.Gaussian(0.2)),
        };
    }

    private static double[] Times(double seconds) =>
        [.. Enumerable.Range(0, (int)(seconds * ScanHz)).Select(scan => scan / ScanHz)];
}
