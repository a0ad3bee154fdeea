using Sinew.Motion.Geometry;

namespace Sinew.Simulator.Bodies;

/// <summary>What the ground exerts on one foot. In swing it is zero, and its centre lies below the foot.</summary>
/// <param name="FreeMomentNm">About the upward vertical through the centre of pressure.</param>
internal readonly record struct GroundLoad(Vec3 ForceWorldN, Vec3 CentreOfPressureWorldM, double FreeMomentNm);
