using Sinew.Motion.Geometry;

namespace Sinew.Motion.Orientation.Smoothing;

/// <summary>Finds the blocks in which the sensor does not turn, so that the gyro reads its own bias.</summary>
internal static class Rest
{
    /// <summary>Blocks on either side that must be steady too: about 1.5 s in all.</summary>
    private const int Reach = 7;

    private const double MostGyroScatterRadPerS = 0.02;
    private const double MostAccelScatterMps2 = 0.15;

    /// <summary>Uncalibrated chips are specified to 20 deg/s on each axis.</summary>
    private const double LargestBiasRadPerS = 0.6;

    /// <summary>For each block, the mean square of the block rates around it; NaN unless it is at rest.</summary>
    public static double[] Find(Block[] blocks)
    {
        double[] variance = new double[blocks.Length];
        Array.Fill(variance, double.NaN);
        for (int index = Reach; index < blocks.Length - Reach; index++)
        {
            variance[index] = RateVarianceIfSteady(blocks.AsSpan(index - Reach, 2 * Reach + 1));
        }

        return variance;
    }

    private static double RateVarianceIfSteady(ReadOnlySpan<Block> window)
    {
        Vec3 gyro = Vec3.Zero, accel = Vec3.Zero;
        double gyroSquares = 0, accelSquares = 0;
        foreach (ref readonly Block block in window)
        {
            if (block.IsGap || block.GyroRadPerS.LengthSquared > LargestBiasRadPerS * LargestBiasRadPerS)
            {
                return double.NaN;
            }

            gyro += block.GyroRadPerS;
            accel += block.AccelMps2;
            gyroSquares += block.GyroRadPerS.LengthSquared;
            accelSquares += block.AccelMps2.LengthSquared;
        }

        double gyroVariance = Math.Max(gyroSquares / window.Length - (gyro / window.Length).LengthSquared, 0);
        double accelVariance = accelSquares / window.Length - (accel / window.Length).LengthSquared;
        bool isSteady = gyroVariance < MostGyroScatterRadPerS * MostGyroScatterRadPerS
            && accelVariance < MostAccelScatterMps2 * MostAccelScatterMps2;
        return isSteady ? gyroVariance : double.NaN;
    }
}
