using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Nodes;
using Sinew.Receiver.Wire;
using Sinew.Simulator;
using Sinew.Simulator.Network;

namespace Sinew.Receiver.Tests;

/// <summary>Alone, as it weighs the whole process's memory.</summary>
[CollectionDefinition(nameof(MutationTests), DisableParallelization = true)]
[Collection(nameof(MutationTests))]
public class MutationTests
{
    [Fact]
    public void A_million_mutations_neither_crash_the_host_nor_make_it_grow()
    {
        VirtualBench bench = Rig.Bench(new NetworkFaults { Loss = 0.1 });
        List<byte[]> sent = [];
        bench.Network.Overheard += (bytes, _, towardsNode) => sent.AddRange(towardsNode ? [] : [bytes]);
        bench.Nodes.RunUntil(3);
        Reception host = bench.Host!;
        (int count, long earlyBytes) = (0, 0);

        foreach (byte[] bytes in Mutations.Of(sent, new HmacSigner(new byte[32]), 1_000_000))
        {
            host.Accept(new Datagram(bytes, 5, 3_000_000 + 10L * count));
            if (++count % 10_000 == 0)
            {
                host.Tick(3_000_000 + 10L * count);
                Checkpoint checkpoint = host.TakeCheckpoint();
                checkpoint.ConfirmStored();
                bench.Facts.AddRange(count <= 50_000 ? checkpoint.Facts : []);
                earlyBytes = count == 100_000 ? GC.GetTotalMemory(forceFullCollection: true) : earlyBytes;
            }
        }

        Assert.InRange(GC.GetTotalMemory(forceFullCollection: true) - earlyBytes, long.MinValue, 2_000_000);
        Assert.All(Enum.GetValues<DropReason>(), reason => Assert.InRange(host.Drops(reason), 1, 1_000_000));
        Assert.InRange(host.Dropped.ByReason.Values.Sum(drops => drops.Count), 500_000, 950_000);

        // What was let in can be read, too.
        Trial trial = NodeTrial.From("mutated", Rig.Nodes, bench.Facts, new WearerDetails());
        Assert.All(trial.Imus[0].TimeS, t => Assert.True(double.IsFinite(t)));
    }
}
