using Sinew.Motion;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Signals;

namespace Sinew.Simulator.Sensing;

/// <summary>Makes the recordings of devices that export their orientations and no readings.</summary>
internal static class Stripping
{
    /// <param name="headingRad">How far the device's world is turned, as by a heading reset.</param>
    public static ImuTrack ToOrientations(ImuTrack track, double headingRad = 0) => new(track.Name, track.TimeS)
    {
        DeviceOrientation = [.. OrientationMethods.Default.Estimate(track).SensorToWorld
            .Select(toWorld => Quat.AboutZ(headingRad) * toWorld)],
    };

    /// <param name="resetsSeed">Gives each device a heading of its own.</param>
    public static Trial ToOrientations(Trial trial, int? resetsSeed = null)
    {
        Random? resets = resetsSeed is { } seed ? new Random(seed) : null;
        return trial with
        {
            Imus = [.. trial.Imus.Select(track => ToOrientations(track, resets?.NextDouble() * Math.Tau ?? 0))],
        };
    }
}
