using Sinew.Motion.Alignment.Joints;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Alignment;

/// <summary>
/// The joints beside a sensor that gives only orientations. No acceleration shows their headings, so the segments'
/// axes must: each is found first, and the worlds are then turned until the axes agree. How far they had to be turned
/// tells whether the devices share a north, which is then trusted for the segments that show no axis.
/// </summary>
internal sealed class DeviceHeadings(AlignmentDraft draft)
{
    // Steel in a floor bends the north of a foot by 30°.
    private const double SameNorthRad = Math.PI / 4;

    // The pelvis drops by about 4° on the side of the swinging leg.
    private const double LeastDropRad = 0.5 * Math.PI / 180;

    private readonly CoarseBody _body = draft.Body;
    private readonly NeutralPose _pose = draft.Pose;
    private readonly List<double> _headingsApartRad = [];

    /// <summary>Null if no joint could tell.</summary>
    private bool? SharesNorth => _headingsApartRad is [] ? null : _headingsApartRad.All(IsSameNorth);

    public static bool IsSameNorth(double apartRad) => Math.Abs(Math.IEEERemainder(apartRad, Math.Tau)) < SameNorthRad;

    public void FoundApart(double apartRad) => _headingsApartRad.Add(apartRad);

    public void HeadKneeAndAnkle(Side side, int[] steps)
    {
        foreach (Segment child in Legs.Of(side).Skip(1).Intersect(_body.UnfeltJoints).Where(AreBothMounted))
        {
            _headingsApartRad.Add(draft.ApartRad(child.Parent(), child, steps));
            Follow(child);
        }
    }

    /// <summary>Mounts the pelvis by its own movement, unless north is known to do better.</summary>
    public void FaceWithoutNorth(int[] steps)
    {
        Segment[] thighs =
            [.. _body.UnfeltJoints.Where(child => child.Part == BodyPart.Thigh && draft.IsMounted(child))];
        if (thighs is [var one, var other])
        {
            _headingsApartRad.Add(draft.ApartRad(one, other, steps));
        }

        bool isMixed = _body.Sensors.Values.DistinctBy(sensor => sensor.IsFromDevice).Count() > 1;
        if (thighs is [] || !draft.Open.Contains(Segment.Pelvis) || (SharesNorth == true && !isMixed))
        {
            return;
        }

        Vec3 up = _pose.Up(Segment.Pelvis);
        if ((_body.Rises is { } rises ? rises.LeftOfLeaning(Segment.Pelvis, up) : LeftByDrop(thighs, steps, up))
            is { } left)
        {
            draft.Mount(Segment.Pelvis, left);
            draft.Note(AlignmentNotes.PelvisFromMovement);
        }
    }

    /// <summary>In walking, the pelvis is lowest on the side of the thigh that swings forward.</summary>
    private Vec3? LeftByDrop(Segment[] thighs, int[] steps, Vec3 up)
    {
        double LeftSwingRadPerS(int row) => thighs.Sum(thigh => -thigh.Side.OutwardSign()
            * _body.Sensors[thigh].Motion[row].RateRadPerS.Dot(draft.SegmentToSensor[thigh].Rotate(Vec3.UnitY)));
        (double Swing, Vec3 Up)[] known = [.. steps
            .Select(row => (Swing: LeftSwingRadPerS(row), _body.Sensors[Segment.Pelvis].Motion[row].Up))
            .Where(row => (row.Up * row.Swing).IsFinite)];
        Vec3 meanUp = Vec3.Sum(known.Select(row => row.Up)) / known.Length;
        Vec3 dropRad = Vec3.Sum(known.Select(row => (meanUp - row.Up) * row.Swing)).Across(up)
            / Math.Sqrt(known.Length * known.Sum(row => row.Swing * row.Swing));
        return _body.IsStepping && dropRad.Length > LeastDropRad ? dropRad.Normalized() : null;
    }

    /// <summary>
    /// The last resort, for a take in which nothing moves enough: a sensor's z axis points out of the skin, which is
    /// backwards on the pelvis and sideways on a leg.
    /// </summary>
    public void FaceAsUsuallyWorn()
    {
        foreach (Segment segment in draft.Open
            .Where(_ => _body.UnfeltJoints.Count > 0 && draft.SegmentToSensor.Count == 0))
        {
            Vec3 up = _pose.Up(segment), outward = Vec3.UnitZ.Across(up);
            Vec3 left = segment.Part switch
            {
                BodyPart.Pelvis => outward.Cross(up),
                BodyPart.Thigh or BodyPart.Shank => outward * segment.Side.OutwardSign(),
                _ => Vec3.Zero,
            };
            if (left.Length > AlignmentDraft.Agreeing)
            {
                draft.Mount(segment, left.Normalized());
                draft.Notes.Remove(AlignmentNotes.NeverStood);
                draft.Note(AlignmentNotes.AsUsuallyWorn(segment, hasZero: _pose.Stand.IsStill || _pose.IsGiven));
            }
        }
    }

    /// <summary>The hips follow their axes. Above them, only worlds that are known to differ are turned.</summary>
    public void HeadOtherJoints()
    {
        foreach (Segment child in _body.UnfeltJoints.Where(AreBothMounted))
        {
            if (child.Part == BodyPart.Thigh && _body.IsEnough(_body.Steps))
            {
                Follow(child);
            }
            else if (SharesNorth == false && !child.IsInLeg() && child.Part != BodyPart.Forearm)
            {
                draft.Turn(child, HeadingTrack.Constant(draft.ApartRad(child.Parent(), child, draft.FacingRows())));
            }
        }

        draft.Note(_body.UnfeltJoints.Count > 0 ? AlignmentNotes.North(SharesNorth) : null);
        draft.Note(_body.UnfeltJoints.Count > 0 && draft.Joints.Count == 0 && _pose.IsInTrial
            ? AlignmentNotes.FirstStill(_pose.Stand.MiddleS)
            : null);
    }

    private bool AreBothMounted(Segment child) => draft.IsMounted(child) && draft.IsMounted(child.Parent());

    private void Follow(Segment child)
    {
        int[] rows = _body.Steps;
        if (AxisHeading.Track(_body, rows, draft.Lefts(child.Parent(), rows).Zip(draft.Lefts(child, rows))) is { } turn)
        {
            draft.Turn(child, turn);
            draft.Note(AlignmentNotes.HeadingsFromAxes);
            bool areFew = _body.Rises is null && rows.Length * _body.RowS < AlignmentDraft.SureStepsS;
            draft.Note(areFew ? AlignmentNotes.FewUnfeltSteps : null);
        }
    }
}
