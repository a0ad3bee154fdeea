using Sinew.Motion.Body;

namespace Sinew.Motion.Alignment;

/// <summary>Finds which way is left on the sensors of a leg, from how it swings in steps or in rises.</summary>
internal sealed class LegMounting(AlignmentDraft draft)
{
    private readonly CoarseBody _body = draft.Body;
    private readonly NeutralPose _pose = draft.Pose;

    public void FindInSteps(Side side, int[] steps)
    {
        FlexionAxis? shank = null;
        Segment[] upwards = _body.IsEnough(steps) ? [.. Legs.Of(side).Reverse().Intersect(draft.Open)] : [];
        foreach (Segment segment in upwards)
        {
            FlexionAxis? axis =
                FlexionAxis.Find(segment.Part, _body.MotionOf(segment, steps), _pose.Up(segment), shank);
            shank = segment.Part == BodyPart.Shank ? axis : null;
            if (axis is not null)
            {
                draft.Mount(segment, axis.Left);
                bool hasThigh = _body.Sensors.ContainsKey(segment with { Part = BodyPart.Thigh });
                draft.Note(hasThigh || (_body.IsStepping && steps.Length * _body.RowS >= AlignmentDraft.SureStepsS)
                    ? null
                    : AlignmentNotes.NoThighOrSteps);
            }
            else if (_body.IsStepping || segment.Part == BodyPart.Thigh)
            {
                draft.LeftOut[segment] = "it did not swing during the steps; check that it is strapped on";
            }
        }
    }

    /// <summary>
    /// Only the thigh turns far enough to show its axis, and the shank faces as it does. If the knee's fit is below
    /// the shank's sensor or contradicts the shank's lean, its heading is false, and the lean takes its place.
    /// </summary>
    public void FindInRises(Side side, int[] rows, Rises rises)
    {
        (Segment thigh, Segment shank) = (new(BodyPart.Thigh, side), new(BodyPart.Shank, side));
        if (!draft.Open.Contains(thigh))
        {
            return;
        }

        if (FlexionAxis.OfRisingThigh(_body.MotionOf(thigh, rows), _pose.Up(thigh)) is not { } axis)
        {
            draft.LeftOut[thigh] = "it did not turn during the rises; check that it is strapped on";
            return;
        }

        draft.Mount(thigh, axis.Left);
        if (draft.Open.Contains(shank) && rises.LeftOfLeaning(shank, _pose.Up(shank)) is { } left
            && !(draft.Joints.GetValueOrDefault(shank)?.Arms.LowerM.Dot(_pose.Up(shank)) < 0
                && draft.LeftAs([thigh], shank)?.Dot(left) > AlignmentDraft.Agreeing))
        {
            draft.Mount(shank, left);
            draft.Hang(shank, rises.HingeHeading(shank, axis.Left, left));
            draft.Note(AlignmentNotes.KneeAsHinge);
        }
    }

    /// <summary>
    /// In steps a thigh also swings sideways and its muscles roll, and a foot turns out. The shank's swing is nearest
    /// to the knee's own axis, so the whole leg faces as it does.
    /// </summary>
    public void FaceAsShank(Side side)
    {
        var shank = new Segment(BodyPart.Shank, side);
        Segment[] joints = [shank, new(BodyPart.Foot, side)];
        foreach (Segment child in joints.Where(
            child => _body.IsStepping && (draft.Joints.ContainsKey(child) || _body.UnfeltJoints.Contains(child))))
        {
            Segment other = child == shank ? shank.Parent() : child;
            if (draft.IsMounted(shank) && draft.IsMounted(other)
                && draft.LeftAs([shank], other) is { } left)
            {
                draft.Mount(other, left);
            }
        }
    }
}
