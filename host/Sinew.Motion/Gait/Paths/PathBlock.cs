using Sinew.Motion.Geometry;

namespace Sinew.Motion.Gait.Paths;

/// <summary>About a tenth of a second, from one sample to the one at which the next block starts.</summary>
/// <param name="StartsAtRest">Whether the first sample is in a stance.</param>
/// <param name="IsBreak">Leads from one stance to the next by a way that is not known.</param>
internal readonly record struct PathBlock(int First, int Last, bool StartsAtRest, bool IsBreak = false)
{
    public const double TargetS = 0.1;

    /// <summary>From the first stance to the last. Each stance's ends and stillest sample start a block.</summary>
    public static PathBlock[] Divide(IReadOnlyList<Stance> stances, double stepS)
    {
        var blocks = new List<PathBlock>();
        void Cover(int from, int to, bool isRest)
        {
            int count = Math.Min(to - from, (int)Math.Max(Math.Round((to - from) * stepS / TargetS), 1));
            int Border(long index) => from + (int)((to - from) * index / count);
            for (int index = 0; index < count; index++)
            {
                blocks.Add(new PathBlock(Border(index), Border(index + 1), isRest || index == 0));
            }
        }

        for (int index = 0; index < stances.Count; index++)
        {
            Stance stance = stances[index];
            Cover(stance.First, stance.Stillest, isRest: true);
            Cover(stance.Stillest, stance.Last, isRest: true);
            Stance? next = index + 1 < stances.Count ? stances[index + 1] : null;
            if (next is { IsLinked: true, First: var landing })
            {
                Cover(stance.Last, landing, isRest: false);
            }
            else
            {
                blocks.Add(new PathBlock(stance.Last, next?.First ?? stance.Last, StartsAtRest: true, IsBreak: true));
            }
        }

        return [.. blocks];
    }
}

/// <summary>The integrals over a block that the path's model needs.</summary>
/// <param name="GainMps">Of the specific force, in the world.</param>
/// <param name="MeanToWorld">The sensor's mean orientation.</param>
/// <param name="UnfollowedRad">The turn, in the world, that the gyro measured and the orientations lack.</param>
internal readonly record struct BlockSums(
    double DurationS, Vec3 GainMps, Quat MeanToWorld, Vec3 UnfollowedRad, double SpeedVariance, double TurnVariance)
{
    public static BlockSums Of(PathSamples samples, PathBlock block)
    {
        Quat carried = samples.ToWorld[block.First];
        Vec3 gainMps = Vec3.Zero;
        double speedVariance = 0, turnVariance = 0;
        for (int sample = block.First + 1; sample <= block.Last; sample++)
        {
            SampleStep step = samples.StepTo(sample);
            gainMps += step.ToWorld.Rotate(step.ForceMps2) * step.DurationS;
            carried *= step.Turn;
            speedVariance += samples.SpeedVariance(sample);
            turnVariance += samples.TurnVariance(sample);
        }

        return new BlockSums(
            samples.TimeS[block.Last] - samples.TimeS[block.First],
            gainMps,
            samples.StepTo((block.First + block.Last) / 2 + 1).ToWorld,
            (carried * samples.ToWorld[block.Last].Inverse).ToRotationVector(),
            speedVariance,
            turnVariance);
    }
}
