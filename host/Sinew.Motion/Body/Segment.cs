namespace Sinew.Motion.Body;

public enum BodyPart
{
    Pelvis,
    Trunk,
    Head,
    Thigh,
    Shank,
    Foot,
    UpperArm,
    Forearm,
    Hand,
    Insole,
}

public enum Side
{
    /// <summary>On the midline, or a limb whose side was not given.</summary>
    None,
    Left,
    Right,
}

/// <summary>
/// A place on the body that can carry a node. Its frame in the neutral pose: x forward, y left, z up.
/// </summary>
public readonly record struct Segment(BodyPart Part, Side Side = Side.None)
{
    private static readonly string[] PartNames =
        ["pelvis", "trunk", "head", "thigh", "shank", "foot", "upper_arm", "forearm", "hand", "insole"];

    internal static Segment Pelvis => new(BodyPart.Pelvis);

    /// <summary>Every valid segment, in the order in which tables list them.</summary>
    public static IReadOnlyList<Segment> All { get; } =
    [
        .. from side in Enum.GetValues<Side>()
           from part in Enum.GetValues<BodyPart>()
           where side == Side.None || part >= BodyPart.Thigh
           select new Segment(part, side),
    ];

    /// <summary>The name in files and commands, such as <c>thigh_l</c>.</summary>
    public string Name => PartNames[(int)Part] + Side.Suffix();

    /// <summary>For people, such as "left upper arm".</summary>
    internal string Spoken =>
        (Side == Side.None ? "" : Side == Side.Left ? "left " : "right ") + PartNames[(int)Part].Replace('_', ' ');

    public static Segment? FromName(string name) => All
        .Where(segment => segment.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        .Select(segment => (Segment?)segment)
        .FirstOrDefault();

    public override string ToString() => Name;
}

internal static class SideExtensions
{
    public static string Suffix(this Side side) => side switch
    {
        Side.Left => "_l",
        Side.Right => "_r",
        _ => "",
    };

    /// <summary>The sign of a segment's y axis that points away from the midline; 0 without a side.</summary>
    public static int OutwardSign(this Side side) => side switch
    {
        Side.Left => 1,
        Side.Right => -1,
        _ => 0,
    };
}
