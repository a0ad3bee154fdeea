using Sinew.Motion.Forces;

namespace Sinew.Motion.Calibration.Insoles;

/// <summary>An insole's ADC counts, a row for each scan.</summary>
internal sealed record InsoleScans(double[] TimeS, int[][] Counts)
{
    /// <summary>The force on the one cell that is pressed at each scan, where a reference measured it.</summary>
    public double[]? ForceN { get; init; }

    public int CellCount => Counts.Length == 0 ? 0 : Counts[0].Length;

    public static InsoleScans Of(IReadOnlyList<(double TimeS, int[] Counts)> scans) =>
        new([.. scans.Select(scan => scan.TimeS)], [.. scans.Select(scan => scan.Counts)]);

    /// <summary>What the cells carry between them, before the insole's scale.</summary>
    public CellLoad LoadBy(InsoleLayout layout, string name)
    {
        InsoleLayout unscaled = layout with { Scale = 1 };
        return new(name, TimeS, Array.ConvertAll(Counts, scan => unscaled.LoadOf(cell => scan[cell])));
    }
}

/// <summary>The load on one insole's cells over time, before its scale.</summary>
internal sealed record CellLoad(string Name, double[] TimeS, SoleLoad[] Loads);
