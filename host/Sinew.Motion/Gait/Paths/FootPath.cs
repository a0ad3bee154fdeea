using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Gait.Paths;

/// <summary>The rows, both ends included, in which a foot stays on one spot.</summary>
internal readonly record struct FootRest(int FirstRow, int LastRow, int StillestRow);

/// <summary>Where a foot went, with a row for each of its sensor's. Z is up, and the heading is the sensor's.</summary>
/// <param name="PositionM">
/// Starts at the origin. NaN before the first rest, after the last, and between two that a gap or too long a movement
/// parts. The path then goes on from where it was last seen, so no distance holds across such a row.
/// </param>
internal sealed record FootPath(double[] TimeS, Vec3[] PositionM, IReadOnlyList<FootRest> Rests)
{
    private readonly double _stepS = Timing.TypicalStepS(TimeS);

    /// <summary>The path of a lone sensor, which is taken to be on a foot unless it is named after a shank.</summary>
    /// <param name="levelsFloor">Whether strides that seem level are made exactly so.</param>
    /// <returns>Null if the foot never rests.</returns>
    public static FootPath? Of(ImuTrack track, IOrientationMethod filter, bool levelsFloor = true) => Of(
        new OrientedSensor(track, filter.Estimate(track)),
        track.Segment?.Part == BodyPart.Shank ? Wear.OnShank : Wear.OnFoot,
        levelsFloor);

    /// <summary>NaN where unknown.</summary>
    public Vec3 At(double atS) => Bracket.Around(TimeS, _stepS, atS) is var (before, after, fraction, _)
        ? Vec3.Lerp(PositionM[before], PositionM[after], fraction)
        : Vec3.NaN;

    /// <summary>The path of a sensor on a foot. Null if the foot never rests.</summary>
    internal static FootPath? Of(OrientedSensor sensor) => Of(sensor, Wear.OnFoot, levelsFloor: true);

    /// <summary>The ankle's path, from a sensor on the shank. Its rests are the middles of the stances.</summary>
    internal static FootPath? OfShank(OrientedSensor sensor) => Of(sensor, Wear.OnShank, levelsFloor: true);

    private static FootPath? Of(OrientedSensor sensor, Wear wear, bool levelsFloor)
    {
        var samples = new PathSamples(sensor);
        var stances = new Stances(samples, wear);
        if (stances.All.Count == 0)
        {
            return null;
        }

        Vec3[] positionM = PathProblem.Solve(samples, stances, wear);
        if (levelsFloor)
        {
            LevelFloor.Apply(samples.TimeS, stances.All, positionM);
        }

        return samples.ForEveryRow(positionM, stances.All);
    }
}
