using Sinew.Motion;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;
using Sinew.Motion.Nodes;
using Sinew.Simulator.Sensing;

namespace Sinew.Simulator;

/// <summary>
/// Each sample spells out when it was taken, to the fraction of a second: an IMU by the direction of its rate, an
/// insole by the load on its first cell. So a recording shows by itself what it lacks and how well it is timed.
/// </summary>
internal sealed class TimecodeScene : Scene, IImuSource
{
    private const double RateRadPerS = 10;
    private const int CountsPerSecond = 4000;

    public override double DurationS => double.PositiveInfinity;

    public bool HasMagnetometer => false;

    /// <summary>
    /// For each sensor, its samples' times and their errors, which are told apart up to half a second.
    /// </summary>
    public static IEnumerable<(double[] TimeS, double[] ErrorS)> TimingErrors(Trial trial)
    {
        InsoleLayout standard = InsoleLayout.Standard(default, 1);
        double newtonsPerSecond = standard.LoadOf(cell => cell == 0 ? CountsPerSecond : 0).ForceN;
        return trial.Imus
            .Select(imu => (imu.TimeS, Codes: imu.GyroRadPerS!.Select(rate => double.Atan2Pi(rate.Y, rate.X) / 2)))
            .Concat(trial.Insoles.Select(
                sole => (sole.TimeS, Codes: sole.Loads.Select(load => load.ForceN / newtonsPerSecond))))
            .Select(track =>
                (track.TimeS, track.TimeS.Zip(track.Codes, (t, code) => Math.IEEERemainder(t - code, 1)).ToArray()));
    }

    public ImuSignal At(double timeS) =>
        new(new Vec3(double.CosPi(2 * timeS), double.SinPi(2 * timeS), 0) * RateRadPerS, World.RestingForceMps2,
            default);

    public override IImuSource? ImuOn(NodePlacement node, Random random) => this;

    public override Func<double, int[]>? InsoleOn(NodePlacement node, Random random) =>
        timeS => [(int)Math.Round((timeS - Math.Floor(timeS)) * CountsPerSecond)];
}
