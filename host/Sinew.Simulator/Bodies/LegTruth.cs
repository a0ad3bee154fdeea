using Sinew.Motion.Geometry;

namespace Sinew.Simulator.Bodies;

internal readonly record struct LegTruth(JointTruth Hip, JointTruth Knee, JointTruth Ankle);

/// <param name="AnglesDeg">
/// Flexion (ankle: dorsiflexion), adduction (ankle: inversion) and internal rotation, positive on both sides: the
/// Cardan y-x-z angles of the lower segment in the upper one.
/// </param>
/// <param name="ForceWorldN">What the upper segment exerts on the lower one.</param>
/// <param name="MomentNm">
/// What the upper segment exerts on the lower one, on the upper segment's axes, ordered and signed like the angles.
/// </param>
internal readonly record struct JointTruth(Vec3 AnglesDeg, Vec3 ForceWorldN, Vec3 MomentNm, double PowerW);
