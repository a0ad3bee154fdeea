using Sinew.Motion.Alignment;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using static System.FormattableString;

namespace Sinew.Motion.Methods.Juergens;

/// <summary>
/// Jürgens' sensor-to-segment step: in the neutral pose every segment is upright and faces the same way, so each
/// sensor's mounting follows once that way is known to it.
/// </summary>
/// <param name="Note">Where the forward direction came from.</param>
internal sealed record PosedMountings(Posture Stand, IReadOnlyDictionary<Segment, Quat> SegmentToSensor, string Note)
{
    /// <summary>From a stand and a time of lying among the postures; null if there is no such pair.</summary>
    /// <param name="stand">If it is known. Otherwise it is the later posture of the last such pair.</param>
    public static PosedMountings? FromLying(Posture[] postures, Posture? stand, BodyAlignment? known)
    {
        IEnumerable<LyingAndStanding?> pairs = stand is null
            ? postures.SelectMany((later, count) =>
                postures.Take(count).Select(earlier => LyingAndStanding.From(earlier, later, known)).TakeLast(2))
            : postures.Select(other => LyingAndStanding.From(other, stand, known));
        if (pairs.LastOrDefault(pair => pair is not null) is not { } poses)
        {
            return null;
        }

        string way = known is null ? "taken to be on the back" : poses.IsFaceDown ? "face down" : "on the back";
        return new PosedMountings(
            poses.Standing,
            poses.Standing.SensorToWorld.Keys.ToDictionary(segment => segment, poses.SegmentToSensor),
            Invariant($"The sensors are aligned by lying at {poses.Lying.When.MiddleS:F1} s ({way}) and standing."));
    }

    /// <summary>For sensors that share a north. It borrows one angle: the way that the body faces.</summary>
    public static PosedMountings FromNorth(Posture stand, BodyAlignment known)
    {
        Vec3 forward = known.Mountings
            .Where(worn => stand.SensorToWorld.ContainsKey(worn.Key))
            .Select(worn => Quat.AboutZ(stand.FacingRad(worn.Key, worn.Value.SegmentToSensor)))
            .Aggregate(Vec3.Zero, (sum, facing) => sum + facing.Rotate(Vec3.UnitX));
        Quat bodyToWorld = Quat.AboutZ(Math.Atan2(forward.Y, forward.X));
        return new PosedMountings(
            stand,
            stand.SensorToWorld.ToDictionary(sensor => sensor.Key, sensor => sensor.Value.Inverse * bodyToWorld),
            "No lying pose was found, so the sensors are aligned by the north of their magnetometers, and the way that "
            + "the body faces is taken from the self-calibration.");
    }
}
