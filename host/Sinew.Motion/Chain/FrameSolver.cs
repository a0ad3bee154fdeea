using Sinew.Motion.Body;
using Sinew.Motion.Dynamics;
using Sinew.Motion.Geometry;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Chain;

/// <summary>
/// From a body whose segments are placed, and the loads under its feet, to joint angles, forces, moments and powers.
/// </summary>
/// <param name="segments">Each after its parent.</param>
/// <param name="estimatesShear">Whether the horizontal ground force is to come from the body's motion.</param>
/// <param name="earlier">One with an earlier model of the same body, which this one takes over from.</param>
internal sealed class FrameSolver(
    List<Segment> segments, BodyMasses masses, bool estimatesShear, FrameSolver? earlier = null)
{
    private readonly GroundShear _shear = new(masses, earlier?._shear);

    private readonly int[] _parents =
        [.. segments.Select(segment => segment == Segment.Pelvis ? -1 : segments.IndexOf(segment.Parent()))];

    // By side, the indices of thigh, shank and foot.
    private readonly int[][] _legs =
        [.. Enum.GetValues<Side>().Select(side => Legs.Of(side).Select(part => segments.IndexOf(part)).ToArray())];

    /// <summary>Whether a thigh lies as it would on a seat.</summary>
    public static bool IsNearlyLevel(Quat thighToWorld) => thighToWorld.RotateBack(Vec3.UnitZ).Z < 0.5;

    /// <summary>The index of a segment's parent; -1 if the chain lacks it.</summary>
    public int ParentOf(int index) => _parents[index];

    /// <summary>Thigh, shank and foot; one that the chain lacks is absent.</summary>
    public SegmentState[] LegOf(Side side, SegmentState[] states)
    {
        int[] indices = _legs[(int)side];
        var leg = new SegmentState[indices.Length];
        for (int part = 0; part < leg.Length; part++)
        {
            leg[part] = indices[part] >= 0
                ? states[indices[part]]
                : new(new(Legs.Parts[part], side), RigidMotion.Absent, Vec3.NaN, Vec3.NaN);
        }

        return leg;
    }

    /// <param name="offsetM">What takes the states' origins into the world.</param>
    /// <param name="isGrounded">Whether the feet are then where they really stand.</param>
    public BodyFrame Solve(double atS, SegmentState[] states, LegState[] legs, Vec3 offsetM, bool isGrounded)
    {
        bool isSeated = IsSeated(legs);
        Vec3[] groundN = estimatesShear && !isSeated
            ? _shear.Estimate(atS, states[0], legs)
            : [.. legs.Select(leg => leg.MeasuredForceN)];
        Load[] loads = JointLoads(isSeated ? [] : legs, groundN);
        SampleFlags flags = isSeated ? SampleFlags.Seated : SampleFlags.None;
        var frames = new SegmentFrame[states.Length];
        var grounds = new GroundFrame[legs.Length];
        for (int index = 0; index < states.Length; index++)
        {
            frames[index] = Report(states, index, offsetM, loads[index]);
            flags |= states[index].Motion.Flags;
        }

        for (int index = 0; index < legs.Length; index++)
        {
            grounds[index] = Report(legs[index], isGrounded ? offsetM : Vec3.NaN, groundN[index]);
            flags |= legs[index].Sole.Flags;
        }

        return new BodyFrame(atS, frames, grounds, flags);
    }

    private static GroundFrame Report(LegState leg, Vec3 offsetM, Vec3 groundN) => new(
        leg.Foot.Segment.Side,
        groundN with { Z = leg.Sole.ForceN },
        leg.Sole.IsInContact ? offsetM + leg.Foot.PlaceOf(leg.PressureCentreM) : Vec3.NaN,
        leg.Sole.CentreForwardM,
        leg.Sole.CentreLeftM);

    /// <summary>The thighs lie nearly level, and the feet carry far less than the weight.</summary>
    private bool IsSeated(LegState[] legs) =>
        legs.Any(leg => IsNearlyLevel(leg.Thigh.Motion.ToWorld))
        && legs.Sum(leg => leg.VerticalForceN) < 0.4 * legs.Length * masses.TotalKg * World.GravityMps2;

    private Load[] JointLoads(LegState[] legs, Vec3[] groundN)
    {
        var loads = new Load[segments.Count];
        Array.Fill(loads, Load.Unknown);
        for (int side = 0; side < legs.Length; side++)
        {
            (LegState leg, Vec3 forceN) = (legs[side], groundN[side]);

            // A chain that can never have the horizontal force makes do without it, and the summary says so.
            Vec3 appliedN = estimatesShear || leg.Plate?.ForceN.IsFinite == true ? forceN : Vec3.UnitZ * forceN.Z;
            Load[] joints = NewtonEuler.UpTheLeg(leg, new Load(appliedN, leg.FreeMomentNm), masses);
            for (int part = 0; part < joints.Length; part++)
            {
                if (_legs[(int)leg.Foot.Segment.Side][part] is >= 0 and var index)
                {
                    loads[index] = joints[part];
                }
            }
        }

        return loads;
    }

    private SegmentFrame Report(SegmentState[] states, int index, Vec3 offsetM, Load load)
    {
        ref readonly SegmentState state = ref states[index];
        RigidMotion parent = _parents[index] >= 0 ? states[_parents[index]].Motion : RigidMotion.Absent;
        return new SegmentFrame(
            state.Segment,
            offsetM + state.OriginM,
            state.Motion.ToWorld,
            JointAngles.InDegrees(state.Segment, parent.ToWorld, state.Motion.ToWorld)
                - Vec3.UnitZ * state.RotationZeroDeg,
            load.ForceN,
            JointAngles.Anatomical(state.Segment, parent.ToWorld.RotateBack(load.MomentNm)),
            load.MomentNm.Dot(state.Motion.WorldRateRadPerS - parent.WorldRateRadPerS));
    }
}
