using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies.Curves;
using Sinew.Simulator.Bodies.Mechanics;

namespace Sinew.Simulator.Bodies.Moves;

/// <summary>Standing on still legs while both arms go through the same gestures, each in an order of its own.</summary>
internal sealed class Reach : IMove
{
    private const double BeatS = 1;

    // A pose for each beat: the shoulder's three angles, elbow, pronation, radial deviation and wrist flexion.
    private static readonly ArmPosture[] Drink =
    [
        new(new(30, -10, 5), 55, 10, -5, -10),
        new(new(45, -8, 15), 35, 0, -10, -20),
        new(new(50, -20, 35), 105, 15, 5, -15),
        new(new(60, -28, 35), 125, 50, 15, -5),
        new(new(35, -10, 10), 50, 0, -8, -15),
    ];

    private static readonly ArmPosture[] Curl =
    [
        new(new(5, -8, 0), 20, -20, 0, 0),
        new(new(15, -6, -5), 125, -70, 0, 20),
        new(new(0, -10, 5), 20, -50, -5, -10),
        new(new(20, -15, 10), 120, 40, 8, 10),
        new(new(-10, -10, 0), 25, 55, -10, -5),
    ];

    private static readonly ArmPosture[] TurnPalm =
    [
        new(new(10, -10, 10), 85, 65, 0, 10),
        new(new(12, -5, -15), 92, -65, 5, -10),
        new(new(20, -18, 15), 80, 70, -10, 15),
        new(new(35, -10, -10), 55, -60, 5, -15),
    ];

    private static readonly ArmPosture[] FetchFromShelf =
    [
        new(new(60, -15, 10), 80, 30, 5, -10),
        new(new(115, -15, 15), 25, 50, -10, -25),
        new(new(65, -5, 25), 95, -10, 10, 15),
        new(new(15, -12, 20), 60, 10, 0, 5),
    ];

    private static readonly ArmPosture[] PassSideways =
    [
        new(new(20, -40, -20), 50, -30, 5, -10),
        new(new(30, -58, -35), 25, -55, -8, -20),
        new(new(55, -15, 10), 75, 20, 10, 10),
        new(new(65, 15, 45), 60, 60, -12, 25),
        new(new(20, -10, 10), 45, 15, 0, 5),
    ];

    private readonly ArmPath _left = new([.. Curl, .. PassSideways, .. Drink, .. TurnPalm, .. FetchFromShelf]);
    private readonly ArmPath _right = new([.. Drink, .. TurnPalm, .. FetchFromShelf, .. Curl, .. PassSideways]);

    public double DurationS => _left.DurationS;

    public Frame[] PoseAt(double timeS) => Figure.Squat(kneeRad: 0);

    public Support SupportAt(double timeS) => Support.Even(1, Sole.Standing);

    /// <summary>The trunk leans and turns to help the arm that reaches, and the head looks towards it.</summary>
    public UpperPosture PostureAt(double timeS)
    {
        ArmPosture left = _left.At(timeS), right = _right.At(timeS);
        Vec3 both = left.ShoulderDeg + right.ShoulderDeg, leftMore = left.ShoulderDeg - right.ShoulderDeg;
        return new(
            LumbarDeg: new(0.06 * both.X, 0.1 * leftMore.Y, -0.1 * leftMore.X),
            NeckDeg: new(0.08 * (left.ElbowDeg + right.ElbowDeg) - 0.1 * both.X, -0.08 * leftMore.Y, 0.3 * leftMore.X),
            left,
            right);
    }

    /// <summary>From the neutral posture through some poses and back, without stopping at any.</summary>
    private sealed class ArmPath(ArmPosture[] poses)
    {
        private readonly Spline[] _anglesDeg =
        [
            Through(poses, pose => pose.ShoulderDeg.X),
            Through(poses, pose => pose.ShoulderDeg.Y),
            Through(poses, pose => pose.ShoulderDeg.Z),
            Through(poses, pose => pose.ElbowDeg),
            Through(poses, pose => pose.PronationDeg),
            Through(poses, pose => pose.RadialDeg),
            Through(poses, pose => pose.WristFlexionDeg),
        ];

        public double DurationS { get; } = (poses.Length + 1) * BeatS;

        public ArmPosture At(double timeS)
        {
            double[] deg = Array.ConvertAll(_anglesDeg, angle => angle.At(timeS));
            return new(new(deg[0], deg[1], deg[2]), deg[3], deg[4], deg[5], deg[6]);
        }

        private static Spline Through(ArmPosture[] poses, Func<ArmPosture, double> angleDeg) => Spline.Through(
            knotSpacingS: BeatS / 4,
            [.. poses.Select(angleDeg).Prepend(0).Append(0).Select((deg, beat) => (beat * BeatS, deg))]);
    }
}
