using Sinew.Motion.Body;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Forces;

/// <summary>One pressure cell of an insole.</summary>
/// <param name="ForwardM">From the rear edge of the heel.</param>
/// <param name="LeftM">From the insole's midline, to the wearer's left on both feet.</param>
/// <param name="CubicN">
/// k0 to k3 of the force k0 + k1·u + k2·u² + k3·u³, where u is the ADC reading from 0 to 1.
/// </param>
public sealed record InsoleCell(double ForwardM, double LeftM, IReadOnlyList<double> CubicN)
{
    public double ForceN(double reading) =>
        CubicN[0] + reading * (CubicN[1] + reading * (CubicN[2] + reading * CubicN[3]));
}

/// <summary>An insole's cells, and how they add up to a force and a centre of pressure (Šlajpah 2015).</summary>
/// <param name="Scale">The whole load over the part that the cells carry; they do not cover all of the sole.</param>
public sealed record InsoleLayout(double LengthM, double Scale, IReadOnlyList<InsoleCell> Cells)
{
    public const int FullScaleCounts = 4095;

    // Forward and outward, in parts of the length. Densest under the heel and the ball, which carry the most.
    private static readonly (double Forward, double Outward)[] StandardPlaces =
    [
        (0.05, -0.05), (0.05, 0.05), (0.14, -0.08), (0.14, 0), (0.14, 0.08), (0.25, -0.06), (0.25, 0.06),
        (0.38, -0.03), (0.38, 0.08), (0.51, -0.04), (0.51, 0.10), (0.63, -0.11), (0.63, 0), (0.63, 0.12),
        (0.73, -0.13), (0.73, -0.045), (0.73, 0.045), (0.73, 0.13),
        (0.84, -0.12), (0.84, -0.04), (0.84, 0.04), (0.84, 0.11), (0.94, -0.08), (0.94, 0.04),
    ];

    /// <summary>24 linear cells of 220 N that cover a little over half of the sole.</summary>
    public static InsoleLayout Standard(Side side, double lengthM) => new(
        lengthM,
        Scale: 1.8,
        [.. StandardPlaces.Select(place => new InsoleCell(
            Math.Round(place.Forward * lengthM, 4),
            Math.Round(place.Outward * side.OutwardSign() * lengthM, 4) + 0.0,
            [0, 220, 0, 0]))]);

    /// <summary>What a node stores: the scale, then each cell's cubic.</summary>
    public float[] Parameters() => [(float)Scale, .. Cells.SelectMany(cell => cell.CubicN, (_, term) => (float)term)];

    /// <summary>The same cells with the calibration that a node reports, if it has one.</summary>
    public InsoleLayout With(float[] parameters) => parameters.Length == 0 ? this : this with
    {
        Scale = parameters[0],
        Cells = [.. Cells.Zip(parameters.Skip(1).Chunk(4), (cell, cubic) => cell with { CubicN = [.. cubic] })],
    };

    public SoleLoad LoadOf(Func<int, int> countsOfCell)
    {
        var load = default(SoleLoad);
        for (int index = 0; index < Cells.Count; index++)
        {
            InsoleCell cell = Cells[index];
            int counts = countsOfCell(index);
            double forceN = Scale * Math.Max(0, cell.ForceN((double)counts / FullScaleCounts));
            load += SoleLoad.At(forceN, cell.ForwardM, cell.LeftM) with
            {
                Flags = counts >= FullScaleCounts ? SampleFlags.Clipped : SampleFlags.None,
            };
        }

        return load;
    }
}
