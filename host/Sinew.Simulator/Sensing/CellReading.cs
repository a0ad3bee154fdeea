using MathNet.Numerics.RootFinding;
using Sinew.Motion.Forces;

namespace Sinew.Simulator.Sensing;

internal static class CellReading
{
    /// <summary>What the ADC reads, with its noise, of a cell that bears this force.</summary>
    public static int CountsFor(this InsoleCell cell, double forceN, Random random)
    {
        double reading = forceN <= cell.ForceN(0) ? 0
            : forceN >= cell.ForceN(1) ? 1
            : Brent.FindRoot(candidate => cell.ForceN(candidate) - forceN, 0, 1, 1e-5);
        double counts = reading * InsoleLayout.FullScaleCounts + random.Gaussian(2);
        return (int)Math.Clamp(Math.Round(counts), 0, InsoleLayout.FullScaleCounts);
    }
}
