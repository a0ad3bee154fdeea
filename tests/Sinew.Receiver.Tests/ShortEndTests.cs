using Sinew.Files;
using Sinew.Files.Recordings;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Nodes;
using Sinew.Simulator;
using Sinew.Simulator.Hardware;
using Sinew.Simulator.Network;

namespace Sinew.Receiver.Tests;

/// <summary>Recordings that end with samples missing, and what continuing them makes of that.</summary>
public sealed class ShortEndTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    private string Walk => _scratch["walk.sinew"];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_sensor_that_dies_leaves_a_gap_to_the_end_which_gives_way_to_the_nodes_own_account()
    {
        VirtualBench bench = Rig.Bench();
        II2cDevice? chip = null;
        Trial died = Record(bench, untilS: 8, () =>
        {
            bench.Nodes.RunUntil(2);
            bench.Node().Board.Devices.Remove(0x68, out chip);
        });
        Assert.Equal(("bus_error", null), (bench.Link().StoppedBy, bench.Link(Rig.Insole).StoppedBy));
        Assert.Equal(("bus_error", bench.Link().Lost), (Assert.Single(died.Gaps).Cause, died.Sensors[0].Missing));
        Assert.Equal(6, died.Gaps[0].Samples / died.Sensors[0].RateHz!.Value, 0.2);

        Trial stillDead = Record(bench, untilS: 13);
        Assert.Equal(11, Assert.Single(stillDead.Gaps).Samples / died.Sensors[0].RateHz!.Value, 0.3);

        bench.Node().Board.Devices[0x68] = chip!;
        Trial back = Record(bench, untilS: 20);
        Assert.Equal((null, true), (bench.Link().StoppedBy, bench.Link().IsComplete));
        Assert.Equal(("bus_error", bench.Link().Lost), (Assert.Single(back.Gaps).Cause, back.Sensors[0].Missing));
        Assert.Equal(20, back.Sensors[0].EndS, 0.2);
    }

    [Fact]
    public void What_was_not_fetched_stays_missing_until_it_is()
    {
        // The node is heard once more after 5 s out of reach, too briefly to hand over.
        VirtualBench bench = Rig.Bench(
            new NetworkFaults { IsOutOfRange = (id, t) => id == Rig.Imu && t is (> 2 and < 7) or (> 7.6 and < 14) });
        long missing = Record(bench, untilS: 8).Sensors[0].Missing;
        Assert.InRange(missing, 200, 600);

        Assert.Equal(missing, Record(bench, untilS: 12).Sensors[0].Missing);
        Assert.Equal(missing, bench.Link().Lost);
        Assert.Empty(Record(bench, untilS: 24).Gaps);
    }

    [Fact]
    public void A_gap_at_the_very_end_is_still_owed_by_a_node_that_is_not_heard_again()
    {
        VirtualBench bench = Rig.Bench(new NetworkFaults { IsOutOfRange = (_, _) => true });
        using (RecordingWriter writer = RecordingWriter.Create(Walk, Rig.Nodes, new WearerDetails(), default))
        {
            Fact[] facts =
            [
                new StreamBegan(Rig.Imu, 7, StillNode.Description(), 0, 0, default),
                new BatchArrived(Rig.Imu, 7, StillNode.Imu(0), null),
                new SamplesLost(Rig.Imu, 7, 3, 505, LossCauses.NotFetched),
            ];
            writer.Append(facts, default, default, isLast: true);
        }

        Assert.Equal((505, 505), (Record(bench, untilS: 1).Sensors[0].Missing, bench.Link().Lost));
    }

    /// <summary>One run of a recorder, which goes on with the file if there is one.</summary>
    private Trial Record(VirtualBench bench, double untilS, Action? meanwhile = null)
    {
        Reception host = bench.Host = bench.NewHost();
        RecordingState? earlier = File.Exists(Walk) ? RecordingReader.ReadState(Walk) : null;
        host.Recall(earlier?.Streams ?? [], earlier?.LooseEnds);
        using RecordingWriter writer = earlier is null
            ? RecordingWriter.Create(Walk, Rig.Nodes, new WearerDetails(), default)
            : RecordingWriter.Continue(Walk);
        List<Fact> facts = [];
        bench.Store = (more, _) => facts.AddRange(more);
        meanwhile?.Invoke();
        bench.Nodes.RunUntil(untilS);
        var end = new HostTime(0, bench.HostNowUs);
        host.End(end.Us);
        bench.RunFor(1);
        host.GiveUp();
        writer.Append([.. facts, .. host.TakeCheckpoint().Facts], end, default, isLast: true);
        return Input.Read(Walk);
    }
}
