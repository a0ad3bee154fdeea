using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Nodes;
using Sinew.Motion.Signals;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Sensing;

namespace Sinew.Simulator;

/// <summary>What moves the simulated nodes: a simulated body, a real recording played back, or anything else.</summary>
internal abstract class Scene
{
    public abstract double DurationS { get; }

    public static Scene Of(IBodyMotion body, Wearing? wearing = null) => new BodyScene(body, wearing ?? new());

    /// <summary>A recording has its own sensors' errors, so none are added.</summary>
    public static Scene Replaying(Trial trial) => new ReplayScene(trial);

    /// <summary>Null if the scene has nothing for that node, which then stays off.</summary>
    public abstract IImuSource? ImuOn(NodePlacement node, Random random);

    /// <summary>Each cell's counts over time; null if the scene has nothing for that insole.</summary>
    public abstract Func<double, int[]>? InsoleOn(NodePlacement node, Random random);

    private sealed class BodyScene(IBodyMotion body, Wearing wearing) : Scene
    {
        public override double DurationS => body.DurationS;

        // A spare node is carried in a pocket.
        public override IImuSource? ImuOn(NodePlacement node, Random random) =>
            node.Segment is { Side: Side.None, Part: >= BodyPart.Thigh }
                ? null
                : wearing.ImuOn(body, node.Segment ?? Segment.Pelvis, random);

        public override Func<double, int[]>? InsoleOn(NodePlacement node, Random random) =>
            node.Segment is { Side: not Side.None and var side }
                ? new WornInsole(body, side, node.Insole!, random).CountsAt
                : null;
    }

    private sealed class ReplayScene(Trial trial) : Scene
    {
        public override double DurationS => trial.DurationS;

        public override IImuSource? ImuOn(NodePlacement node, Random random) =>
            trial.Imus.FirstOrDefault(track => track.Name == node.Name) is ImuTrack track && ReplayedImu.CanPlay(track)
                ? new ReplayedImu(track, trial.Sensors.Min(sensor => sensor.StartS))
                : null;

        public override Func<double, int[]>? InsoleOn(NodePlacement node, Random random) => null;
    }
}
