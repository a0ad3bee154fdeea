using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Alignment;

/// <summary>All the sensors on the same coarse rows, and the rows in which the legs work.</summary>
internal sealed class CoarseBody
{
    private const double RisingRadPerS = 0.5;
    private const double LongestPauseS = 0.8;

    public const double SteppingRadPerS = 1;

    /// <summary>The least movement that anything is concluded from.</summary>
    public const double LeastMovementS = 1.5;

    public CoarseBody(BodySignals signals, double[] instantsS)
    {
        double stepS = Timing.TypicalStepS(instantsS);
        TimeS = CoarseSensor.TimesOf(instantsS, stepS);
        RowS = Timing.TypicalStepS(TimeS);
        Sensors = Cores.Select(
            BodyTree.Segments.Where(signals.Sensors.ContainsKey),
            segment => (segment, new CoarseSensor(signals.Sensors[segment], instantsS, stepS))).ToDictionary();
        UnfeltJoints = [.. BodyTree.JointsAmong(Sensors.Keys)
            .Where(child => !Sensors[child].HasAccelerometer || !Sensors[child.Parent()].HasAccelerometer)];
        IGrouping<Side, Segment>[] legs = [.. Sensors.Keys.Where(BodyTree.IsInLeg).GroupBy(segment => segment.Side)];
        Steps = Moving([.. legs.Select(leg => leg.MaxBy(segment => segment.Part))], SteppingRadPerS);
        Rises = Rises.Find(this);
        IsStepping = Rises is null && IsEnough(Steps);
        Steps = IsStepping ? Steps : Moving([.. legs.SelectMany(leg => leg)], RisingRadPerS);
    }

    public double[] TimeS { get; }

    /// <summary>The usual time from one row to the next.</summary>
    public double RowS { get; }

    /// <summary>Each after its parent.</summary>
    public IReadOnlyDictionary<Segment, CoarseSensor> Sensors { get; }

    /// <summary>The joints that lack an accelerometer on either side, by the segments below them.</summary>
    public IReadOnlyList<Segment> UnfeltJoints { get; }

    /// <summary>
    /// When the lowest sensor of either leg swings, and between swings. If there is too little of that, as in rising
    /// from a chair, when any part of a leg turns.
    /// </summary>
    public int[] Steps { get; }

    public bool IsStepping { get; }

    /// <summary>Null unless the legs rise and sink instead of stepping.</summary>
    public Rises? Rises { get; }

    public bool IsEnough(IReadOnlyCollection<int> rows) => rows.Count * RowS >= LeastMovementS;

    /// <summary>
    /// The rows in which any of some segments turns faster than this, and the short pauses between them.
    /// </summary>
    public int[] Moving(Segment[] segments, double radPerS)
    {
        int[] fast = [.. Enumerable.Range(0, TimeS.Length)
            .Where(row => segments.Any(segment => Sensors[segment].Motion[row].RateRadPerS.Length > radPerS))];
        return
        [
            .. from pair in fast.Zip(fast.Skip(1))
               where TimeS[pair.Second] - TimeS[pair.First] <= LongestPauseS
               from row in Enumerable.Range(pair.First, pair.Second - pair.First)
               select row,
        ];
    }

    public RigidMotion[] MotionOf(Segment segment, IEnumerable<int> rows) =>
        [.. rows.Select(row => Sensors[segment].Motion[row])];
}
