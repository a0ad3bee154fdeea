namespace Sinew.Motion.Body;

/// <summary>How the seven-segment chain hangs together. A joint goes by the segment below it.</summary>
public static class Legs
{
    /// <summary>From the hip down.</summary>
    public static IReadOnlyList<BodyPart> Parts { get; } = [BodyPart.Thigh, BodyPart.Shank, BodyPart.Foot];

    public static IEnumerable<Segment> Of(Side side) => Parts.Select(part => new Segment(part, side));

    /// <summary>The pelvis and both legs.</summary>
    public static IReadOnlyList<Segment> WholeChain { get; } = [Segment.Pelvis, .. Of(Side.Left), .. Of(Side.Right)];

    public static bool IsInChain(this Segment segment) => segment == Segment.Pelvis || Parts.Contains(segment.Part);

    public static Segment Above(this Segment legSegment) => legSegment.Part switch
    {
        BodyPart.Thigh => Segment.Pelvis,
        BodyPart.Shank => legSegment with { Part = BodyPart.Thigh },
        BodyPart.Foot => legSegment with { Part = BodyPart.Shank },
        _ => throw new ArgumentOutOfRangeException(nameof(legSegment), legSegment, "Not a leg segment."),
    };
}
