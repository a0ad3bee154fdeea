using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Results;

/// <summary>The chain at one instant. What is not known is NaN.</summary>
/// <param name="PelvisM">Midway between the hips, in the world.</param>
public sealed record BodyFrame(
    double TimeS, Vec3 PelvisM, Quat PelvisToWorld, IReadOnlyList<LegFrame> Legs, SampleFlags Flags);

/// <param name="Joints">Hip, knee and ankle.</param>
public sealed record LegFrame(Side Side, IReadOnlyList<JointFrame> Joints, GroundFrame Ground);

/// <param name="AnglesDeg">Flexion, adduction and internal rotation; at the ankle dorsiflexion and inversion.</param>
/// <param name="ForceN">Of the upper segment on the lower, in the world.</param>
/// <param name="MomentNm">Internal, on the upper segment's axes, ordered and signed as the angles are.</param>
public readonly record struct JointFrame(Vec3 AnglesDeg, Vec3 CentreM, Quat LowerToWorld, Vec3 ForceN, Vec3 MomentNm);

/// <param name="ForceN">On the foot, in the world.</param>
/// <param name="CentreM">The centre of pressure in the world.</param>
/// <param name="CentreForwardM">The same along the sole, from the heel's rear edge.</param>
public readonly record struct GroundFrame(Vec3 ForceN, Vec3 CentreM, double CentreForwardM, double CentreLeftM);
