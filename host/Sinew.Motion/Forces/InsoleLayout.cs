using Sinew.Motion.Body;

namespace Sinew.Motion.Forces;

/// <summary>One pressure cell of an insole.</summary>
/// <param name="ForwardM">From the rear edge of the heel.</param>
/// <param name="LeftM">From the insole's midline, to the wearer's left on both feet.</param>
/// <param name="CubicN">
/// k0 to k3 of the force k0 + k1·u + k2·u² + k3·u³, where u is the ADC reading from 0 to 1.
/// </param>
internal sealed record InsoleCell(double ForwardM, double LeftM, IReadOnlyList<double> CubicN)
{
    /// <summary>
    /// Set for a cell that reports pressure: the part of the sole that it stands for. It needs no cubic.
    /// </summary>
    public double? AreaCm2 { get; init; }

    /// <summary>Its readings are passed over, and its neighbours stand in for it.</summary>
    public bool IsDead { get; init; }

    public double ForceN(double reading) =>
        CubicN[0] + reading * (CubicN[1] + reading * (CubicN[2] + reading * CubicN[3]));

    internal bool Clips(double counts) => AreaCm2 is null && !IsDead && counts >= InsoleLayout.FullScaleCounts;
}

/// <summary>An insole's cells, and how they add up to a force and a centre of pressure (Šlajpah 2015).</summary>
/// <param name="Scale">The whole load over the part that the cells carry; they do not cover all of the sole.</param>
internal sealed record InsoleLayout(double LengthM, double Scale, IReadOnlyList<InsoleCell> Cells)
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

    // Forward in parts of the length, inward in parts of the width, and cm². These reproduce the force and centre of
    // pressure that Moticon publishes with its OpenGo test data; the cells scale with the insole.
    private static readonly (double Forward, double Inward, double AreaCm2)[] SixteenCells =
    [
        (0.097, 0.109, 12.4), (0.082, -0.167, 11.0), (0.235, 0.089, 13.4), (0.212, -0.225, 13.1),
        (0.375, 0.062, 13.1), (0.348, -0.273, 13.0), (0.581, 0.242, 18.0), (0.488, -0.392, 18.2),
        (0.755, 0.273, 15.7), (0.742, 0.064, 12.4), (0.725, -0.116, 12.5), (0.707, -0.294, 12.7),
        (0.670, -0.463, 10.2), (0.914, 0.178, 10.1), (0.908, -0.082, 12.5), (0.861, -0.312, 6.5),
    ];

    /// <summary>16 pressure cells numbered from heel to toes, as in a Moticon OpenGo insole about 27 cm long.</summary>
    public static InsoleLayout SixteenPressures(Side side)
    {
        const double LengthM = 0.27, WidthM = 0.097;
        return new(LengthM, Scale: 1, [.. SixteenCells.Select(cell =>
            new InsoleCell(
                cell.Forward * LengthM, -side.OutwardSign() * cell.Inward * WidthM, []) { AreaCm2 = cell.AreaCm2 })]);
    }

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

    public SoleLoad LoadOf(Func<int, int> countsOfCell) =>
        Sum([.. Cells.Select((_, cell) => ForceN(cell, countsOfCell(cell)))]);

    /// <summary>The same insole for the other foot.</summary>
    public InsoleLayout Mirrored() =>
        this with { Cells = [.. Cells.Select(cell => cell with { LeftM = -cell.LeftM })] };

    /// <param name="reading">In kPa for a cell with an area, and otherwise in ADC counts.</param>
    internal double ForceN(int cell, double reading) => Scale * Math.Max(0, Cells[cell].AreaCm2 is { } areaCm2
        ? reading * areaCm2 / 10
        : Cells[cell].ForceN(reading / FullScaleCounts));

    internal SoleLoad Sum(double[] forcesN)
    {
        var load = default(SoleLoad);
        for (int cell = 0; cell < forcesN.Length; cell++)
        {
            load += SoleLoad.At(forcesN[cell], Cells[cell].ForwardM, Cells[cell].LeftM);
        }

        return load;
    }
}
