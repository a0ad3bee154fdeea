using Sinew.Motion.Geometry;

namespace Sinew.Motion.Orientation.Smoothing;

/// <summary>The blocks in which the sensor does not turn, so that the gyro reads its own bias.</summary>
internal sealed class Rest
{
    /// <summary>A block is judged with those around it: a little over a second in all.</summary>
    private const int WindowBlocks = 11;

    private const double MostGyroScatterRadPerS = 0.02;
    private const double MostAccelScatterMps2 = 0.15;

    /// <summary>Uncalibrated chips are specified to 20 deg/s on each axis.</summary>
    private const double LargestBiasRadPerS = 0.6;

    /// <summary>More than a bias changes as the chip warms up.</summary>
    private const double LargestBiasChangeRadPerS = 0.035;

    /// <summary>No second of rest gives the bias better than this.</summary>
    private const double LeastErrorRadPerS = 3e-4;

    private readonly Block[] _blocks;
    private readonly Steadiness?[] _steady;

    public Rest(Block[] blocks)
    {
        _blocks = blocks;
        _steady = new Steadiness?[blocks.Length];
        for (int index = 0; index < blocks.Length && blocks.Length >= WindowBlocks; index++)
        {
            _steady[index] = Judge(blocks.AsSpan(Around(index)));
        }

        DropSteadyTurns();
    }

    public bool this[int index] => _steady[index].HasValue;

    /// <summary>The variance of a resting block's mean gyro reading about the bias.</summary>
    public double BiasVariance(int index) =>
        (LeastErrorRadPerS * LeastErrorRadPerS + _steady[index]!.Value.RateVariance) / _blocks[index].DurationS;

    /// <summary>The blocks by which this one was judged.</summary>
    public Range Around(int index)
    {
        int first = Math.Clamp(index - WindowBlocks / 2, 0, _blocks.Length - WindowBlocks);
        return first..(first + WindowBlocks);
    }

    private static Steadiness? Judge(ReadOnlySpan<Block> window)
    {
        Vec3 gyro = Vec3.Zero, accel = Vec3.Zero;
        double gyroSquares = 0, accelSquares = 0, durationS = 0;
        foreach (ref readonly Block block in window)
        {
            if (block.IsGap || block.GyroRadPerS.LengthSquared > LargestBiasRadPerS * LargestBiasRadPerS)
            {
                return null;
            }

            gyro += block.GyroRadPerS / window.Length;
            accel += block.AccelMps2 / window.Length;
            gyroSquares += block.GyroRadPerS.LengthSquared / window.Length;
            accelSquares += block.AccelMps2.LengthSquared / window.Length;
            durationS += block.DurationS;
        }

        double gyroVariance = Math.Max(gyroSquares - gyro.LengthSquared, 0);
        double accelVariance = Math.Max(accelSquares - accel.LengthSquared, 0);
        if (gyroVariance > MostGyroScatterRadPerS * MostGyroScatterRadPerS
            || accelVariance > MostAccelScatterMps2 * MostAccelScatterMps2)
        {
            return null;
        }

        // The gyro cannot tell a slow, even tilting from bias: allow for all that the accelerometer's scatter may hide.
        double tiltingVariance = 12 * accelVariance / Math.Pow(World.GravityMps2 * durationS, 2);
        return new Steadiness(gyro, gyroVariance + tiltingVariance);
    }

    /// <summary>Of several steady rates only one is the bias, most likely the lowest.</summary>
    private void DropSteadyTurns()
    {
        Vec3 lowest = _steady.MinBy(steady => steady?.RateRadPerS.LengthSquared)?.RateRadPerS ?? Vec3.Zero;
        foreach (ref Steadiness? steady in _steady.AsSpan())
        {
            steady = (steady?.RateRadPerS - lowest)?.Length < LargestBiasChangeRadPerS ? steady : null;
        }
    }

    private readonly record struct Steadiness(Vec3 RateRadPerS, double RateVariance);
}
