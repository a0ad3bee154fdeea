using Sinew.Cli.Calibrating;
using Sinew.Files.Kits;
using Sinew.Motion.Body;
using Sinew.Motion.Calibration;
using Sinew.Motion.Calibration.Insoles;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;
using Sinew.Motion.Nodes;
using Sinew.Motion.Signals;
using Sinew.Receiver;
using Sinew.Simulator;
using Sinew.Simulator.Handling;

namespace Sinew.Cli.Tests.Calibrating;

/// <summary>Calibrate, store, restart and stream, with the real firmware and receiver on virtual time.</summary>
public sealed class GuidedCalibrationTests : IDisposable
{
    private const double MassKg = 70;

    private readonly ScratchFolder _scratch = new();
    private readonly StringWriter _transcript = new();

    private Terminal Terminal => new(_transcript, _transcript, IsInteractive: false);

    private IReadOnlyList<NodePlacement> Saved => KitFile.Read(_scratch["kit.json"]).Nodes;

    public void Dispose()
    {
        _scratch.Dispose();
        _transcript.Dispose();
    }

    [Fact]
    public void Free_poses_undo_the_errors_of_all_three_triads()
    {
        var scene = new CalibrationScene(MassKg);
        Bench bench = Start(scene, "thigh_l");

        Exits(0, Guided(bench, new Request(Saved)));

        ChipErrors planted = scene.Chips[Saved[0].Id];
        (ImuTrack streamed, RawImu raw) = bench.StreamImu(Saved[0], seconds: 8);
        Assert.InRange(Error(streamed.GyroRadPerS, raw.Gyro, planted.Gyro), 0, 0.003);
        Assert.InRange(Error(streamed.AccelMps2, raw.Accel, planted.Accel), 0, 0.01);
        Assert.InRange(Error(streamed.MagUt, raw.Mag, planted.Mag), 0, 0.4);
        Assert.Equal(Saved[0].Calibration!.Mag.Parameters(), streamed.Calibration!.Mag.Parameters());
        Assert.Contains("poses: 7 of 14.", _transcript.ToString());
        Assert.Contains("That is enough.", _transcript.ToString());
    }

    [Fact]
    public void Faces_and_turns_are_asked_for_one_by_one()
    {
        var scene = new CalibrationScene(MassKg) { Routine = HandRoutines.SixFaces };
        Bench bench = Start(scene, "foot_r");

        Exits(0, Guided(bench, new Request(Saved) { Method = "faces" }));

        (ImuTrack streamed, RawImu raw) = bench.StreamImu(Saved[0], seconds: 8);
        Assert.InRange(Error(streamed.GyroRadPerS, raw.Gyro, scene.Chips[Saved[0].Id].Gyro), 0, 0.003);
        Assert.Contains("faces: 5 of 6. turns: 0 of 3. Lay it with -y up.", _transcript.ToString());
        Assert.Contains("turns: 2 of 3. Lay it with +y up, let it rest", _transcript.ToString());
    }

    [Fact]
    public void Bent_cells_and_wrong_scales_are_undone()
    {
        var scene = new CalibrationScene(MassKg);
        Bench bench = Start(scene, "insole_l", "insole_r");
        foreach (NodePlacement node in Saved)
        {
            InsoleScans pressed = scene.Insoles[node.Id].Pressed();
            var request = new Request([node]);
            Exits(0, Deliver(bench, Outcome.OfCells(CellCurves.Fit(pressed.Counts, pressed.ForceN!), request)));
        }

        Exits(0, Guided(bench, new Request(Saved) { MassKg = MassKg }));

        InsoleTrack[] streamed = bench.StreamInsoles(seconds: 8);
        double[] sharesOfWeight = [.. streamed[0].TimeS[10..^10]
            .Select(atS => streamed.Sum(insole => insole.At(atS).ForceN) / (MassKg * World.GravityMps2))];
        Assert.All(sharesOfWeight, share => Assert.Equal(1, share, 0.02));
        Assert.All(Saved, node => Assert.Equal(scene.Insoles[node.Id].Truth.Scale, node.Insole!.Scale, 0.02));
    }

    [Fact]
    public void Ending_too_soon_is_refused_and_changes_nothing()
    {
        Bench bench = Start(new CalibrationScene(MassKg), "thigh_l");

        Exits(1, Guided(bench, new Request(Saved), endS: 10));

        Assert.Null(Saved[0].Calibration);
        Assert.Equal(0, bench.Link(Saved[0]).Restarts);
        Assert.Contains("The old values stay.", _transcript.ToString());
    }

    [Fact]
    public void A_node_that_does_not_answer_loses_nothing()
    {
        Bench bench = Start(new CalibrationScene(MassKg) { Routine = _ => new Hand().Hold(60) }, "thigh_l");
        var request = new Request(Saved) { Method = "bias" };
        Outcome outcome = GuideView.Lead(request, bench, Terminal, () => bench.NowS > 20)!;
        bench.Virtual.Host = null;

        Exits(1, Deliver(bench, outcome));

        Assert.Equal(Grade.Good, outcome.Grade);
        Assert.NotNull(Saved[0].Calibration);
        Assert.Contains("sinew calibrate --node thigh_l --send", _transcript.ToString());
    }

    /// <summary>The most that a streamed value is from what the planted model makes of its reading.</summary>
    private static double Error(IReadOnlyList<Vec3>? streamed, Vec3[]? readings, TriadModel planted) =>
        streamed!.Zip(readings!, (value, reading) => (value - planted.Apply(reading)).Length)
            .Where(double.IsFinite).Max();

    private void Exits(int expected, int exitCode) => Assert.True(exitCode == expected, _transcript.ToString());

    private Bench Start(Scene scene, params string[] segments)
    {
        KitFile.Create(_scratch["kit.json"], Kit.Of(segments.Select(name => Segment.FromName(name)!.Value)));
        return new Bench(Saved, scene);
    }

    private int Guided(Bench bench, Request request, double endS = 200) =>
        Deliver(bench, GuideView.Lead(request, bench, Terminal, () => bench.NowS > endS)!);

    private int Deliver(Bench bench, Outcome outcome) =>
        new Delivery(Terminal, _scratch["kit.json"], bench).Deliver(outcome, asJson: false);

    private sealed class Bench : IBench
    {
        public Bench(IReadOnlyList<NodePlacement> kit, Scene scene)
        {
            Virtual = new VirtualBench(kit, scene, new KitHardware(Seed: 3)) { Commits = false };
            Gathered = new Gathered(Virtual.Host!, kit);
        }

        public VirtualBench Virtual { get; }

        public Gathered Gathered { get; }

        public double NowS => Virtual.Nodes.NowS;

        // Longer than live, since each look reads all that has come.
        public void Wait() => Virtual.Nodes.RunUntil(NowS + 0.7);

        public NodeLink Link(NodePlacement node) => Virtual.Host!.Nodes[node.Id];

        public bool IsStreaming(NodePlacement node) => Link(node).Condition.StateAt(NowS) == NodeState.Streaming;

        public bool Store(NodePlacement node)
        {
            float[] parameters = node.CalibrationParameters();
            for (double endS = NowS + 15; NowS < endS; Wait())
            {
                NodeLink? link = Virtual.Host?.Nodes[node.Id];
                if (link?.Condition.Status?.Description.Calibration.SequenceEqual(parameters) == true)
                {
                    return true;
                }

                link?.Calibrate(parameters);
            }

            return false;
        }

        /// <summary>The next few seconds as the node calibrates them, and as the chip read them.</summary>
        public (ImuTrack Streamed, RawImu Raw) StreamImu(NodePlacement node, double seconds)
        {
            double sinceS = Run(seconds);
            NodeLog log = Gathered.Log(node);
            return (log.ToImuTrack(sinceS)!, RawImu.Of(log.ToImuTrack(sinceS, isCalibrated: false)!));
        }

        public InsoleTrack[] StreamInsoles(double seconds)
        {
            double sinceS = Run(seconds);
            return [.. Virtual.Nodes.Nodes.Select(node => Gathered.Log(node.Placement).ToInsoleTrack(sinceS)!)];
        }

        private double Run(double seconds)
        {
            double startS = NowS;
            Virtual.Nodes.RunUntil(startS + seconds);
            return startS;
        }
    }
}
