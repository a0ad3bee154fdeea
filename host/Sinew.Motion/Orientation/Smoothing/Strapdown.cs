using Sinew.Motion.Geometry;

namespace Sinew.Motion.Orientation.Smoothing;

/// <summary>What the sensor did during a block, in its frame at the block's start.</summary>
/// <param name="Turn">From the frame at the block's end.</param>
/// <param name="MeanTurn">From the frame's mean position during the block.</param>
/// <param name="GainMps">The integral of specific force.</param>
/// <param name="MeanGainMps">The mean of that integral while it grows.</param>
/// <param name="GainPerDelayMps2">How much too large the gain is for each second the accelerometer lags.</param>
internal readonly record struct BlockMotion(
    Quat Turn, Quat MeanTurn, Vec3 GainMps, Vec3 MeanGainMps, Vec3 GainPerDelayMps2);

/// <summary>Integrates the samples of a block.</summary>
internal static class Strapdown
{
    /// <param name="turns">Receives, for each sample after the block's first, the turn since that one.</param>
    public static BlockMotion Integrate(Readings readings, in Block block, in GyroError error, Quat[] turns)
    {
        if (block.IsGap)
        {
            turns[block.Last] = Quat.Identity;
            return new BlockMotion(Quat.Identity, Quat.Identity, Vec3.Zero, Vec3.Zero, Vec3.Zero);
        }

        Quat turn = Quat.Identity, sum = new(0.5, 0, 0, 0);
        Vec3 gainMps = Vec3.Zero, travelM = Vec3.Zero, perDelay = Vec3.Zero;
        Vec3 rateBefore = error.Correct(readings.GyroRadPerS(block.First));
        for (int sample = block.First + 1; sample <= block.Last; sample++)
        {
            double stepS = readings.StepS(sample);
            (Vec3 gyro, Vec3 accel) = readings.MeanOverStep(sample);
            Vec3 rate = error.Correct(gyro);

            // The cross product is the coning term: the axis moves during the step.
            Quat half = Quat.FromRotationVector((rate + rateBefore.Cross(rate) * (stepS / 12)) * (stepS / 2));
            Quat middle = turn * half;
            Vec3 stepGainMps = middle.Rotate(accel) * stepS;
            travelM += (gainMps + stepGainMps * 0.5) * stepS;
            gainMps += stepGainMps;
            perDelay += middle.Rotate(rate.Cross(accel)) * stepS;
            turns[sample] = turn = middle * half;
            sum = new Quat(sum.W + middle.W, sum.X + middle.X, sum.Y + middle.Y, sum.Z + middle.Z);
            rateBefore = rate;
        }

        Quat meanTurn = (sum with { W = sum.W - 0.499 }).Normalized();
        return new BlockMotion(turn.Normalized(), meanTurn, gainMps, travelM / block.DurationS, perDelay);
    }
}
