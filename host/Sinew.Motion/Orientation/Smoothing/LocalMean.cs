using Sinew.Motion.Geometry;

namespace Sinew.Motion.Orientation.Smoothing;

/// <summary>Local means over blocks, whose weights fall off exponentially on both sides and stop at a gap.</summary>
internal static class LocalMean
{
    public static Vec3[] Of(Vec3[] values, Block[] blocks, double reachS)
    {
        var sums = new Vec3[values.Length];
        double[] weights = new double[values.Length];
        Sweep(0, 1);
        Sweep(values.Length - 1, -1);
        for (int index = 0; index < sums.Length; index++)
        {
            sums[index] /= weights[index];
        }

        return sums;

        void Sweep(int start, int direction)
        {
            (Vec3 sum, double weight) = (Vec3.Zero, 0);
            for (int index = start; index >= 0 && index < values.Length; index += direction)
            {
                double kept = blocks[index].IsGap ? 0 : reachS / (reachS + blocks[index].DurationS);
                (sum, weight) = (sum * kept + values[index], weight * kept + 1);
                sums[index] += sum;
                weights[index] += weight;
                (sum, weight) = blocks[index].IsGap ? (Vec3.Zero, 0) : (sum, weight);
            }
        }
    }
}
