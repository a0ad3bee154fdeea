using Sinew.Motion.Geometry;

namespace Sinew.Simulator.Handling;

/// <summary>What a careful user does for each kind of calibration.</summary>
internal static class HandRoutines
{
    private const double HoldS = 1.8;
    private const double TurnS = 1.6;

    private static readonly Vec3[] Faces = [Vec3.UnitZ, Vec3.UnitX, Vec3.UnitY, -Vec3.UnitZ, -Vec3.UnitX, -Vec3.UnitY];

    /// <summary>Still poses that are spread over the sphere in no order, each with a heading of its own.</summary>
    public static Hand FreePoses(Random random, int poseCount = 24)
    {
        // A golden spiral spreads any number of points evenly.
        Vec3[] ups = [.. Enumerable.Range(0, poseCount).Select(index =>
            (Quat.AboutZ(2.4 * index) * Quat.AboutX(Math.Acos(1 - (2.0 * index + 1) / poseCount))).Rotate(Vec3.UnitZ))];
        random.Shuffle(ups);
        return Posing(ups, random);
    }

    /// <summary>A rest on the table, and then a still pose with each of these directions of the node up.</summary>
    public static Hand Posing(IEnumerable<Vec3> ups, Random random) => ups.Aggregate(
        new Hand().Hold(2 * HoldS), (hand, up) => hand.Lay(up, random).Hold(HoldS));

    /// <summary>Six faces, and then a full turn about each axis, either way round and with a pause in it.</summary>
    public static Hand SixFaces(Random random)
    {
        Hand hand = Posing(Faces[1..], random);
        foreach (Vec3 up in Faces[..3])
        {
            double turnRad = random.Next(2) == 0 ? Math.Tau : -Math.Tau;
            hand.Lay(up, random).Hold(HoldS).Spin(0.6 * turnRad, 2).Hold(0.8).Spin(0.4 * turnRad, 1.5).Hold(HoldS);
        }

        return hand;
    }

    /// <summary>From one random orientation to the next with no rest, in about a second each.</summary>
    public static Hand Tumble(Random random, int turnCount = 30) => Enumerable.Range(0, turnCount).Aggregate(
        new Hand(), (hand, _) => hand.TurnTo(random.Rotation(), 1.2 + random.Within(0.2), random.GaussianVector(0.3)));

    private static Hand Lay(this Hand hand, Vec3 up, Random random)
    {
        Vec3 east = random.GaussianVector(1).Across(up.Normalized()).Normalized();
        Quat toWorld = Quat.FromAxes(east, up.Normalized().Cross(east), up.Normalized()).Inverse;
        return hand.TurnTo(toWorld, TurnS, random.GaussianVector(0.3));
    }
}
