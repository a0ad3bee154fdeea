namespace Sinew.Motion.Body;

/// <summary>Jürgens' (2016) tree of 15 segments, rooted at the pelvis. A joint goes by the segment beyond it.</summary>
internal static class BodyTree
{
    /// <summary>Every segment that a chain can have, each after its parent. Limbs may also be without a side.</summary>
    public static IReadOnlyList<Segment> Segments { get; } = [.. Segment.All.Where(IsInChain)];

    public static bool IsInChain(this Segment segment) => segment.Part != BodyPart.Insole;

    public static bool IsInLeg(this Segment segment) => Legs.Parts.Contains(segment.Part);

    /// <summary>The next segment towards the pelvis.</summary>
    public static Segment Parent(this Segment segment) => segment.Part switch
    {
        BodyPart.Thigh or BodyPart.Trunk => Segment.Pelvis,
        BodyPart.Head or BodyPart.UpperArm => new(BodyPart.Trunk),
        BodyPart.Shank => segment with { Part = BodyPart.Thigh },
        BodyPart.Foot => segment with { Part = BodyPart.Shank },
        BodyPart.Forearm => segment with { Part = BodyPart.UpperArm },
        BodyPart.Hand => segment with { Part = BodyPart.Forearm },
        _ => throw new ArgumentOutOfRangeException(nameof(segment), segment, "It has no parent."),
    };

    /// <summary>
    /// Those of some segments whose parents are among them too, which is to say the joints that they span.
    /// </summary>
    public static IEnumerable<Segment> JointsAmong(IEnumerable<Segment> segments)
    {
        HashSet<Segment> present = [.. segments];
        return Segments.Where(
            child => child != Segment.Pelvis && present.Contains(child) && present.Contains(child.Parent()));
    }
}

internal static class Legs
{
    /// <summary>From the hip down.</summary>
    public static IReadOnlyList<BodyPart> Parts { get; } = [BodyPart.Thigh, BodyPart.Shank, BodyPart.Foot];

    /// <summary>The pelvis and both legs.</summary>
    public static IReadOnlyList<Segment> WholeChain { get; } = [Segment.Pelvis, .. Of(Side.Left), .. Of(Side.Right)];

    public static IEnumerable<Segment> Of(Side side) => Parts.Select(part => new Segment(part, side));
}
