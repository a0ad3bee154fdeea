using MathNet.Numerics.Distributions;
using Sinew.Motion.Geometry;

namespace Sinew.Simulator;

internal static class Chance
{
    public static double Gaussian(this Random random, double deviation) => deviation * Normal.Sample(random, 0, 1);

    public static Vec3 GaussianVector(this Random random, double deviation) =>
        new(random.Gaussian(deviation), random.Gaussian(deviation), random.Gaussian(deviation));

    public static Vec3 Direction(this Random random) => random.GaussianVector(1).Normalized();

    public static double Within(this Random random, double limit) => limit * (2 * random.NextDouble() - 1);

    /// <summary>Every rotation is as likely as any other.</summary>
    public static Quat Rotation(this Random random) =>
        new Quat(random.Gaussian(1), random.Gaussian(1), random.Gaussian(1), random.Gaussian(1)).Normalized();
}
