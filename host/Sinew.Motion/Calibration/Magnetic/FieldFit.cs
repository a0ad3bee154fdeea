using MathNet.Numerics.Statistics;
using Sinew.Motion.Calibration.Maths;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Calibration.Magnetic;

/// <summary>A magnetometer's hard and soft iron, from the ellipsoid on which its readings lie.</summary>
internal static class FieldFit
{
    public const int GoodCells = 48;

    private const int LeastReadings = 40;

    // A cloud with this spread about its best sphere is the noise of a sensor that never turned.
    private const double CloudSpread = 0.25;

    /// <summary>
    /// Each reading once, since a slow magnetometer's are absent or repeated between its samples; and no glitch of the
    /// bus, which lies far outside all the others.
    /// </summary>
    public static int[] FreshRows(Vec3[] mag)
    {
        int[] rows = [.. Enumerable.Range(0, mag.Length)
            .Where(row => mag[row].IsFinite && (row == 0 || mag[row] != mag[row - 1]))];
        Vec3 Corner(double quantile) => Sets.PerAxis(axis => rows.Select(row => mag[row][axis]).Quantile(quantile));
        (Vec3 least, Vec3 most) = (Corner(0.01), Corner(0.99));
        return [.. rows.Where(row => (mag[row] - (least + most) / 2).Length <= (most - least).Length)];
    }

    /// <summary>How many of the sphere's cells the field has been in, without the cost of a fit.</summary>
    public static int CellsCovered(Vec3[] mag) =>
        Directions.CellsCovered(RoughDirections([.. FreshRows(mag).Select(row => mag[row])]));

    /// <param name="field">The size to scale to. Without it the readings keep their mean size.</param>
    public static TriadFit Of(Vec3[] mag, double? field)
    {
        Vec3[] readings = [.. FreshRows(mag).Select(row => mag[row])];
        Vec3[] rough = RoughDirections(readings);
        if (Coverage(rough) is { Refuses: true } tooFew)
        {
            return new(TriadFit.Mag, null, [tooFew]);
        }

        Vec3[] even = Evened(readings, rough);
        TriadModel unit = Ellipsoid.Fit(even);
        unit = Ellipsoid.Fit(WithoutOutliers(even, unit));
        Vec3[] values = Array.ConvertAll(readings, unit.Apply);
        double size = field ?? 1 / Math.Cbrt(unit.Matrix.Determinant);
        TriadModel model = unit with { Matrix = unit.Matrix * size };
        return new(TriadFit.Mag, model, [Coverage(values), Dilution(values), Spread(values), SoftIron(model)]);
    }

    private static Vec3[] RoughDirections(Vec3[] readings)
    {
        Vec3[] rough = readings.Length < LeastReadings
            ? []
            : Array.ConvertAll(readings, Ellipsoid.FitSphere(readings).Apply);
        return rough.Select(value => value.Length).StandardDeviation() < CloudSpread ? rough : [];
    }

    // A long rest would otherwise outweigh every other direction.
    private static Vec3[] Evened(Vec3[] readings, Vec3[] directions)
    {
        ILookup<int, Vec3> cells =
            readings.Zip(directions).ToLookup(pair => Directions.CellOf(pair.Second), pair => pair.First);
        double most = Math.Min(100, 4 * cells.Select(cell => (double)cell.Count()).Median());
        return [.. cells.SelectMany(cell => cell.ToArray().Thinned((int)most))];
    }

    private static Vec3[] WithoutOutliers(Vec3[] readings, TriadModel unit)
    {
        // Six medians are four standard deviations.
        double[] errors = Array.ConvertAll(readings, reading => Math.Abs(unit.Apply(reading).Length - 1));
        double limit = 6 * errors.Median();
        return [.. readings.Where((_, index) => !(errors[index] > limit))];
    }

    private static Check Coverage(Vec3[] values) => Check.AtLeast(
        "coverage", Directions.CellsCovered(values), $"of {Directions.CellCount}", GoodCells, 32,
        "The field came from too few directions. Tumble the sensor every way, upside down too, away from steel.");

    private static Check Dilution(Vec3[] values) => Check.Conditioning(
        "error gain in the worst direction",
        Ellipsoid.Dilution(values.DistinctBy(Directions.CellOf).Select(value => value.Normalized())), "", 1.5, 4,
        "One side of the sphere is empty. Turn the sensor over, and tumble it on that side too.");

    private static Check Spread(Vec3[] values)
    {
        (double mean, double deviation) = values.Select(value => value.Length).MeanStandardDeviation();
        return Check.AtMost(
            "spread of the field's size", 100 * deviation / mean, "%", 2.5, 5,
            "The field is disturbed. Move a metre from steel and electronics, and turn the sensor on the spot.");
    }

    private static Check SoftIron(TriadModel model) => Check.AtMost(
        "longest over shortest axis", model.Matrix.ToMatrix().ConditionNumber(), "", 1.6, 2.5,
        "Steel on the sensor bends the field strongly. Move screws, the battery or a shield away from the chip.");
}
