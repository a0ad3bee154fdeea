using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Results;

/// <summary>How the chain's segments lie at each of its instants: enough to draw the body.</summary>
public sealed record BodyPoses
{
    internal BodyPoses(
        double[] timeS, Anthropometry sizes, IReadOnlyDictionary<Segment, IReadOnlyList<Quat>> toWorld) =>
        (TimeS, Sizes, ToWorld) = (timeS, sizes, toWorld);

    public double[] TimeS { get; internal init; }

    /// <summary>NaN throughout if the height is not known.</summary>
    internal Anthropometry Sizes { get; init; }

    /// <summary>For each segment that the chain has; NaN where it is not known.</summary>
    public IReadOnlyDictionary<Segment, IReadOnlyList<Quat>> ToWorld { get; internal init; }

    /// <summary>Null without segments. Few ask for poses, so each is worked out only when it is read.</summary>
    /// <param name="toWorld">By the segment's index and the row.</param>
    internal static BodyPoses? Of(
        double[] timeS, Anthropometry sizes, IReadOnlyList<Segment> segments, Func<int, int, Quat> toWorld) =>
        segments.Count == 0 || timeS.Length == 0 ? null : new(timeS, sizes, segments.Index().ToDictionary(
            each => each.Item,
            IReadOnlyList<Quat> (each) => new ComputedList<Quat>(timeS.Length, row => toWorld(each.Index, row))));
}
