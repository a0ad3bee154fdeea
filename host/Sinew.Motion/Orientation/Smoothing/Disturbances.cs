using MathNet.Numerics.Statistics;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Orientation.Smoothing;

/// <summary>How far each block's field is to be believed, by how it and its neighbours fit the usual field.</summary>
internal sealed class Disturbances
{
    /// <summary>A disturbance that happens to fit for a moment is given away by the moments around it.</summary>
    private const double ReachS = 1;

    /// <summary>A misfit beyond this share of the field's strength is reported.</summary>
    private const double ReportedMisfit = 0.1;

    /// <summary>NaN where the magnetometer has been silent for several seconds.</summary>
    private readonly double[] _meanSquares;

    private readonly Block[] _blocks;
    private readonly double _tolerance;

    /// <param name="misfit">A block's field less the usual one; NaN without a reading.</param>
    public Disturbances(Block[] blocks, Func<int, Vec3> misfit, double leastTolerance)
    {
        _blocks = blocks;

        // One mean carries both the squares and the share of blocks that have one.
        var terms = new Vec3[blocks.Length];
        for (int index = 0; index < terms.Length; index++)
        {
            double square = misfit(index).LengthSquared;
            terms[index] = double.IsNaN(square) ? Vec3.Zero : new Vec3(Math.Min(square, 1), 1, 0);
        }

        _meanSquares = Array.ConvertAll(
            LocalMean.Of(terms, blocks, ReachS), mean => mean.Y > 1e-3 ? mean.X / mean.Y : double.NaN);

        // Where even the best quarter of a recording fits badly, that quarter is still all there is to steer by.
        _tolerance = Math.Max(leastTolerance, 2 * Math.Sqrt(_meanSquares.Where(double.IsFinite).LowerQuartile()));
    }

    /// <summary>From 1 down towards 0, as Geman and McClure's estimator weighs: a quarter at the tolerance.</summary>
    public double Weight(int index)
    {
        double excess = 1 + _meanSquares[index] / (_tolerance * _tolerance);
        return 1 / (excess * excess);
    }

    public bool IsDisturbed(int index) =>
        !_blocks[index].IsGap && !(_meanSquares[index] < ReportedMisfit * ReportedMisfit);
}
