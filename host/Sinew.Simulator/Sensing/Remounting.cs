using Sinew.Motion;
using Sinew.Motion.Geometry;

namespace Sinew.Simulator.Sensing;

internal static class Remounting
{
    /// <summary>The same trial, had each sensor been strapped on in another orientation, drawn at random.</summary>
    public static Trial Remounted(this Trial trial, int seed)
    {
        var random = new Random(seed);
        double Normal() => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);
        return trial with
        {
            Imus =
            [
                .. from track in trial.Imus
                   let turn = new Quat(Normal(), Normal(), Normal(), Normal()).Normalized()
                   select track with
                   {
                       GyroRadPerS = track.GyroRadPerS?.Select(turn.Rotate).ToArray(),
                       AccelMps2 = track.AccelMps2?.Select(turn.Rotate).ToArray(),
                       MagUt = track.MagUt?.Select(turn.Rotate).ToArray(),
                       DeviceOrientation = track.DeviceOrientation?.Select(toWorld => toWorld * turn.Inverse).ToArray(),
                   },
            ],
        };
    }
}
