using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Signals;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Sensing;

namespace Sinew.Simulator;

/// <summary>What the simulated nodes are worn on: a simulated body, or a real recording played back.</summary>
public abstract class Scene
{
    public abstract double DurationS { get; }

    public static Scene Of(IBodyMotion body) => new BodyScene(body);

    /// <summary>A recording has its own sensors' errors, so none are added.</summary>
    public static Scene Replaying(Trial trial) => new ReplayScene(trial);

    /// <summary>Null if the scene has nothing for that segment.</summary>
    internal abstract IImuSource? ImuOn(Segment segment, Random random);

    /// <summary>Each cell's counts over time; null if the scene has no ground forces.</summary>
    internal abstract Func<double, int[]>? InsoleOn(Side side, InsoleLayout layout, Random random);

    private sealed class BodyScene(IBodyMotion body) : Scene
    {
        public override double DurationS => body.DurationS;

        internal override IImuSource? ImuOn(Segment segment, Random random) =>
            segment is { Side: Side.None, Part: >= BodyPart.Thigh }
                ? null
                : new ImperfectImu(new WornImu(body, segment, random), random);

        internal override Func<double, int[]>? InsoleOn(Side side, InsoleLayout layout, Random random) =>
            side == Side.None ? null : new WornInsole(body, side, layout, random).CountsAt;
    }

    private sealed class ReplayScene(Trial trial) : Scene
    {
        public override double DurationS => trial.DurationS;

        internal override IImuSource? ImuOn(Segment segment, Random random) =>
            trial.Imus.FirstOrDefault(track => track.Segment == segment) is ImuTrack track && ReplayedImu.CanPlay(track)
                ? new ReplayedImu(track, trial.Sensors.Min(sensor => sensor.StartS))
                : null;

        internal override Func<double, int[]>? InsoleOn(Side side, InsoleLayout layout, Random random) => null;
    }
}
