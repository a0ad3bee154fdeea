using Sinew.Motion.Alignment.Elbow;
using Sinew.Motion.Alignment.Joints;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Alignment;

/// <summary>Mounts the upper arm and the forearm by the two axes of their elbow.</summary>
/// <param name="isPoseHeaded">Whether the sensors' headings in the neutral pose are those of the trial.</param>
internal sealed class ArmMounting(AlignmentDraft draft, DeviceHeadings devices, bool isPoseHeaded)
{
    private const int MostElbowRows = 3000;

    private readonly CoarseBody _body = draft.Body;
    private readonly NeutralPose _pose = draft.Pose;

    public void Find(Side side)
    {
        (Segment upper, Segment forearm) = (new(BodyPart.UpperArm, side), new(BodyPart.Forearm, side));
        if (!draft.Open.Contains(upper) || !draft.Open.Contains(forearm))
        {
            return;
        }

        int stride = 1 + _body.TimeS.Length / MostElbowRows;
        int[] rows = [.. Enumerable.Range(0, _body.TimeS.Length).Where(row => row % stride == 0)];
        Quat Posed(Segment segment) =>
            Quat.AboutZ(_pose.IsInTrial ? draft.Headings[segment].At(_pose.Stand.MiddleS) : 0)
            * _pose.SensorToWorld[segment];
        ElbowFit? Fit(bool hasNorth) => ElbowAxes.Find(
            side, draft.InCommon(upper, rows), draft.InCommon(forearm, rows), Posed(upper), Posed(forearm), hasNorth);
        bool poseHasNorth = isPoseHeaded;
        if (Fit(poseHasNorth) is not { } elbow)
        {
            return;
        }

        // A fit that finds no turn confirms nothing, since not every movement shows one.
        if (_body.UnfeltJoints.Contains(forearm) && !DeviceHeadings.IsSameNorth(elbow.HeadingRad))
        {
            devices.FoundApart(elbow.HeadingRad);
        }

        if (_body.Sensors[forearm].IsFromDevice && !_pose.IsInTrial && Fit(hasNorth: false) is { } hanging)
        {
            poseHasNorth = KeptItsHeading(forearm, elbow, hanging);
            elbow = poseHasNorth ? elbow : hanging;
        }

        if (!HangsInPose(forearm))
        {
            draft.LeftOut[upper] = draft.LeftOut[forearm] = AlignmentNotes.ArmNeverHung;
            return;
        }

        draft.SegmentToSensor[upper] = elbow.UpperArmToSensor;
        draft.SegmentToSensor[forearm] = elbow.ForearmToSensor;
        draft.Turn(forearm, HeadingTrack.Constant(elbow.HeadingRad));
        draft.Note(elbow.Note);
        draft.Note(_pose.IsGiven && !poseHasNorth ? AlignmentNotes.PronationZero(side) : null);
    }

    /// <summary>
    /// The fit of an elbow starts from a hanging forearm, and from a level one it takes pronation for flexion. A pose
    /// that was given, or that the legs vouch for, is trusted. In any other the sensor must be below the elbow,
    /// which orientations alone cannot show.
    /// </summary>
    private bool HangsInPose(Segment forearm) =>
        _pose.IsGiven || (draft.HasLegs && (_pose.Stand.IsStill || _body.IsStepping))
        || (_pose.Stand.IsStill && _body.UnfeltJoints.Contains(forearm))
        || (draft.Joints.TryGetValue(forearm, out JointFit? elbow)
            && -elbow.Arms.LowerM.Normalized().Dot(_pose.Up(forearm)) > AlignmentDraft.Agreeing);

    /// <summary>
    /// Whether an arm's devices had one north in both recordings. They did not if they differ in the trial, or if the
    /// pose would have the forearm turned further than it can.
    /// </summary>
    private bool KeptItsHeading(Segment forearm, ElbowFit byNorth, ElbowFit byHanging)
    {
        double jointRad = draft.Joints.GetValueOrDefault(forearm)?.Heading.At(_pose.Stand.MiddleS) ?? 0;
        bool kept = DeviceHeadings.IsSameNorth(byNorth.HeadingRad + jointRad)
            && (byNorth.ForearmToSensor.Inverse * byHanging.ForearmToSensor).AngleRad < Math.PI / 2;
        draft.Note(kept && _pose.IsGiven ? AlignmentNotes.PronationByDevices : null);
        return kept;
    }
}
