using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Results;

namespace Sinew.Files.Export;

/// <param name="OffsetM">In its parent's frame.</param>
/// <param name="ToParent">At each of the chain's instants.</param>
/// <param name="TipM">Where it ends, if no other bone hangs from it.</param>
internal sealed record Bone(string Name, Vec3 OffsetM, Quat[] ToParent, Bone[] Children, Vec3 TipM)
{
    /// <summary>Itself and all that hang from it, each before its children.</summary>
    public IEnumerable<Bone> InOrder => Children.SelectMany(child => child.InOrder).Prepend(this);
}

/// <summary>The chain as one tree of rigid bones, whichever segments it has.</summary>
internal sealed class Skeleton
{
    // For the bones of a wearer whose height is not known. The rotations do not depend on it.
    public const double UsualHeightM = 1.72;

    private readonly AnalysedBody _body;
    private readonly IReadOnlyDictionary<Segment, Quat[]> _toWorld;
    private readonly Anthropometry _sizes;
    private readonly Quat[] _unturned;

    public Skeleton(AnalysedBody body, BodyPoses poses)
    {
        _body = body;
        _toWorld = poses.ToWorld.Where(segment => segment.Value.Any(toWorld => toWorld.IsFinite))
            .ToDictionary(segment => segment.Key, segment => segment.Value.ToArray());
        _sizes = double.IsFinite(poses.Sizes.HeightM) ? poses.Sizes : new(UsualHeightM);
        _unturned = [.. poses.TimeS.Select(_ => Quat.Identity)];

        // Parts that no joint links hang from a root that travels with the first of them, and does not turn.
        Segment[] tops = [.. BodyTree.Segments.Where(_toWorld.ContainsKey).Except(BodyTree.JointsAmong(_toWorld.Keys))];
        RootM = OriginM(tops[0]);
        Root = tops is [var only]
            ? BoneOf(only, RootM, _unturned)
            : new("root", Vec3.Zero, _unturned, [.. tops.Select(top => BoneOf(top, RootM, _unturned))], Vec3.Zero);
    }

    public Bone Root { get; }

    public Vec3[] RootM { get; }

    /// <summary>The furthest that a joint slides on its parent, as those of another motion capture may.</summary>
    public double SlackM { get; private set; }

    private Vec3[] OriginM(Segment segment) => _body.OriginM(segment)
        ?? (segment != Segment.Pelvis && _toWorld.TryGetValue(segment.Parent(), out Quat[]? parent)
            ? [.. OriginM(segment.Parent()).Zip(parent, (at, turn) => at + turn.Rotate(_sizes.JointInParentM(segment)))]
            : [.. Enumerable.Repeat(_sizes.NeutralOriginM(segment), _unturned.Length)]);

    private Bone BoneOf(Segment segment, Vec3[] parentM, Quat[] parentToWorld)
    {
        (Vec3[] originM, Quat[] toWorld) = (OriginM(segment), _toWorld[segment]);
        Vec3[] offsetsM = [.. originM.Select((at, row) => parentToWorld[row].RotateBack(at - parentM[row]))
            .Where(offset => offset.IsFinite).DefaultIfEmpty()];
        Vec3 offsetM = Vec3.Sum(offsetsM) / offsetsM.Length;
        SlackM = Math.Max(SlackM, offsetsM.Max(each => (each - offsetM).Length));
        return new Bone(
            segment.Name,
            offsetM,
            [.. toWorld.Zip(parentToWorld, (own, parent) => parent.Inverse * own)],
            [
                .. BodyTree.JointsAmong(_toWorld.Keys).Where(child => child.Parent() == segment)
                    .Select(child => BoneOf(child, originM, toWorld)),
            ],
            _sizes.TipM(segment));
    }
}
