using Sinew.Motion.Body;
using Sinew.Motion.Clocks;
using Sinew.Motion.Forces;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Nodes;

public static class NodeTrial
{
    /// <summary>Everything that a kit's nodes sent, as a trial whose clock starts at its earliest sample.</summary>
    /// <param name="facts">Null stands for one that was too damaged to read.</param>
    public static Trial From(
        string name, IEnumerable<NodePlacement> kit, IEnumerable<Fact?> facts, WearerDetails wearer)
    {
        var logs = new OrderedDictionary<long, NodeLog>(
            kit.Select(node => KeyValuePair.Create(node.Id, new NodeLog(node))));
        (List<Mark> marks, int unusable) = Sort(facts, logs);
        var epochs = new EpochBridge(logs.Values.SelectMany(log => log.Streams, (_, stream) => stream.Arrivals));
        Heard[] nodes = [.. logs.Values.Select(log => new Heard(log, epochs))];
        double startS = StartAtZero([.. nodes.Select(node => node.TimeS)]);
        IEnumerable<TrialMark> stamped = marks.Select(mark => new TrialMark(
            epochs.Seconds(mark.At), null, logs.GetValueOrDefault(mark.NodeId ?? -1)?.Placement.Name, mark.Text));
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

    private static (List<Mark> Marks, int Unusable) Sort(
        IEnumerable<Fact?> facts, IReadOnlyDictionary<long, NodeLog> logs)
    {
        (List<Mark> marks, int unusable) = ([], 0);
        foreach (Fact? fact in facts)
        {
            if (fact is Mark mark)
            {
                marks.Add(mark);
            }
            else if (fact is not StreamFact sent || logs.GetValueOrDefault(sent.NodeId)?.Add(sent) != true)
            {
                unusable++;
            }
        }

        return (marks, unusable);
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

        public Heard(NodeLog log, EpochBridge epochs)
        {
            (_placement, log.Epochs) = (log.Placement, epochs);
            (Imu, Insole) = (log.ToImuTrack(), log.ToInsoleTrack());
            Gaps = [.. log.Streams.SelectMany(stream => stream.Gaps(Name, epochs))];
            Restarts = [.. log.Streams.Zip(log.Streams.Skip(1), (before, after) => new TrialMark(
                before.Samples(epochs, double.MinValue).Last().TimeS,
                after.Samples(epochs, double.MinValue).First().TimeS,
                Name,
                "restarted"))];
        }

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
