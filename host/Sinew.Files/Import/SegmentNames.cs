using System.Text.RegularExpressions;
using Sinew.Motion.Body;

namespace Sinew.Files.Import;

/// <summary>
/// Finds the segment in a name such as <c>femur_r_imu</c>, <c>Left Upper Leg</c> or <c>RTibia_0820</c>.
/// </summary>
internal static partial class SegmentNames
{
    private const string SideWord = "(?<side>left|right|l|r)";

    private static readonly (BodyPart Part, string Words)[] Parts =
    [
        (BodyPart.Pelvis, "pelvis|sacrum|lumbar|lower ?back"),
        (BodyPart.Trunk, "trunk|torso|sternum|chest|thorax"),
        (BodyPart.Head, "head|forehead"),
        (BodyPart.Thigh, "thigh|femur|upper ?leg"),
        (BodyPart.Shank, "shank|tibia|shin|calf|lower ?leg|ankle"),
        (BodyPart.Foot, "foot|calcn|calcaneus"),
        (BodyPart.UpperArm, "upper ?arm|humerus"),
        (BodyPart.Forearm, "fore ?arm|lower ?arm|radius|ulna|wrist"),
        (BodyPart.Hand, "hand"),
    ];

    /// <summary>Null unless it names just one part, and no more than one side.</summary>
    public static Segment? In(string name)
    {
        if (Segment.FromName(name) is { } exact)
        {
            return exact.Part == BodyPart.Insole ? null : exact;
        }

        string words = WordBreak().Replace(name, " ").ToLowerInvariant();
        (BodyPart Part, Match Match)[] found = [.. Parts
            .Select(part => (part.Part, Match: Patterns.Find(words, $@"\b{SideWord}?({part.Words}){SideWord}?\b")))
            .Where(part => part.Match.Success)];
        if (found is not [var (only, match)])
        {
            return null;
        }

        char[] sides = [.. match.Groups["side"].Captures.Select(side => side.Value)
            .Concat(words.Split(' ').Where(word => word is "l" or "r" or "left" or "right" or "lt" or "rt"))
            .Select(side => side[0]).Distinct()];
        return only < BodyPart.Thigh ? new Segment(only) : sides switch
        {
            [] => new Segment(only),
            [var side] => new Segment(only, side == 'l' ? Side.Left : Side.Right),
            _ => null,
        };
    }

    [GeneratedRegex(@"[^\p{L}]+|(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex WordBreak();
}
