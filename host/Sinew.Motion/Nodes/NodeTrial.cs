using Sinew.Motion.Body;
using Sinew.Motion.Clocks;
using Sinew.Motion.Forces;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Nodes;

internal static class NodeTrial
{
    /// <summary>Everything that a kit's nodes sent, as a trial whose clock starts at its earliest sample.</summary>
    public static Trial From(
        string name, IEnumerable<NodePlacement> kit, IEnumerable<Fact> facts, WearerDetails wearer)
    {
        ILookup<long?, Fact> byNode = facts.ToLookup(fact => (fact as StreamFact)?.NodeId);
        return From(
            name, [.. kit], id => byNode[id].OfType<StreamFact>(), byNode[null].OfType<Mark>(), wearer,
            hasEpochs: true);
    }

    /// <summary>The same from a store, a few nodes at a time, so that their facts are never all in memory.</summary>
    /// <param name="factsOf">By node id, and from any thread. Null stands for one that was too damaged to read.</param>
    /// <param name="hasEpochs">Whether the host's clock may have had a break, which takes a pass of its own.</param>
    /// <param name="strays">How many records the store has of nodes that are not in the kit.</param>
    internal static Trial From(
        string name, NodePlacement[] kit, Func<long, IEnumerable<StreamFact?>> factsOf, IEnumerable<Mark> marks,
        WearerDetails wearer, bool hasEpochs, long strays = 0)
    {
        (NodeLog Log, int Unusable) LogOf(NodePlacement node)
        {
            var log = new NodeLog(node);
            return (log, factsOf(node.Id).Count(fact => fact is null || !log.Add(fact)));
        }

        EpochBridge epochs =
            hasEpochs ? new(kit.SelectMany(node => LogOf(node).Log.Streams, (_, stream) => stream.Arrivals)) : new();
        Heard[] nodes = Cores.Select(kit, node => new Heard(LogOf(node), epochs));
        long unusable = strays + nodes.Sum(node => node.Unusable);
        double startS = StartAtZero([.. nodes.Select(node => node.TimeS)]);
        IEnumerable<TrialMark> stamped = marks.Select(mark => new TrialMark(
            epochs.Seconds(mark.At), null, Array.Find(kit, node => node.Id == mark.NodeId)?.Name, mark.Text));
        return new Trial(name)
        {
            Imus = [.. nodes.Select(node => node.Imu).OfType<ImuTrack>()],
            Insoles = [.. nodes.Where(node => node.IsWorn).Select(node => node.Insole).OfType<InsoleTrack>()],
            Sensors = [.. nodes.Where(node => node.TimeS.Length > 0).Select(node => node.Facts)],
            Silent = [.. nodes.Where(node => node.TimeS.Length == 0).Select(node => node.Name)],
            Gaps = [.. nodes.SelectMany(node => node.Gaps).Select(gap => gap with { StartS = gap.StartS - startS })],
            Marks = [.. stamped.Concat(nodes.SelectMany(node => node.Restarts))
                .Select(mark => mark with { StartS = mark.StartS - startS, EndS = mark.EndS - startS })
                .OrderBy(mark => mark.StartS)],
            Notes = unusable > 0 ? [$"{unusable} damaged records were passed over."] : [],
            Wearer = wearer,
            IsFromNodes = true,
        };
    }

    /// <summary>Gives the time that has become zero.</summary>
    private static double StartAtZero(double[][] clocks)
    {
        double startS = clocks.SelectMany(timeS => timeS.Take(1)).DefaultIfEmpty().Min();
        foreach (double[] timeS in clocks)
        {
            for (int row = 0; row < timeS.Length; row++)
            {
                timeS[row] -= startS;
            }
        }

        return startS;
    }

    private sealed class Heard
    {
        private readonly NodePlacement _placement;

        public Heard((NodeLog Log, int Unusable) read, EpochBridge epochs)
        {
            (NodeLog log, Unusable) = read;
            (_placement, log.Epochs) = (log.Placement, epochs);
            (Imu, Insole) = (log.ToImuTrack(), log.ToInsoleTrack());
            Gaps = [.. log.Streams.SelectMany(stream => stream.Gaps(Name, epochs))];
            Restarts = [.. log.Streams.Zip(log.Streams.Skip(1), (before, after) => new TrialMark(
                before.Samples(epochs, double.MinValue).Last().TimeS,
                after.Samples(epochs, double.MinValue).First().TimeS,
                Name,
                "restarted"))];
        }

        public int Unusable { get; }

        public ImuTrack? Imu { get; }

        public InsoleTrack? Insole { get; }

        public SampleGap[] Gaps { get; }

        public TrialMark[] Restarts { get; }

        public string Name => _placement.Name;

        public bool IsWorn => _placement.Segment is not null;

        public double[] TimeS => Imu?.TimeS ?? Insole?.TimeS ?? [];

        public SensorFacts Facts => SensorFacts.Of(Name, TimeS) with
        {
            NodeId = _placement.IdText,
            Missing = Gaps.Sum(gap => (long)gap.Samples),
            Restarts = Restarts.Length,
        };
    }
}
