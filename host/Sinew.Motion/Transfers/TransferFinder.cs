using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Transfers;

/// <summary>
/// Finds and times transfers with whichever of the thighs, waist, trunk and feet's load there are. It reads the sensors
/// as they are mounted, so it works where the chain cannot be aligned.
/// </summary>
internal sealed class TransferFinder
{
    private readonly Timeline _timeline;
    private readonly TiltAndClimb[] _all;
    private readonly SeatLoad? _load;

    /// <param name="signals">Has at least one of <see cref="SensorsIn"/>.</param>
    public TransferFinder(BodySignals signals)
    {
        OrientedSensor[] sensors = [.. SensorsIn(signals).Select(segment => signals.Sensors[segment])];
        _timeline = new Timeline([.. sensors.Select(sensor => sensor.Track.TimeS)]);
        _all = Cores.Select(sensors, sensor => new TiltAndClimb(sensor, _timeline));
        _load = signals.LoadsBothFeet ? new SeatLoad(signals, _timeline) : null;
    }

    public static IReadOnlyList<Segment> SensorsIn(BodySignals signals) =>
    [
        .. Segment.All.Where(segment => segment.Part is BodyPart.Pelvis or BodyPart.Trunk or BodyPart.Thigh
            && signals.Sensors.GetValueOrDefault(segment) is { Track.TimeS.Length: > 1, HasAccelerometer: true }),
    ];

    /// <summary>In order, and without overlaps.</summary>
    public List<Transfer> Find()
    {
        List<Transfer> transfers = [];
        foreach (Passage passage in Passages().Select(Checked).OfType<Passage>().OrderBy(passage => passage.Seat))
        {
            Transfer next = Timed(passage);
            if (transfers is [.., var before] && before.EndS > next.StartS)
            {
                double betweenS = Math.Clamp((before.EndS + next.StartS) / 2, before.SeatS, next.SeatS);
                (transfers[^1], next) = (before with { EndS = betweenS }, next with { StartS = betweenS });
            }

            transfers.Add(next);
        }

        return transfers;
    }

    private IEnumerable<TiltAndClimb> On(BodyPart part) => _all.Where(sensor => sensor.Segment.Part == part);

    /// <summary>The thighs decide, and the upper body alone only where they have no samples.</summary>
    private IEnumerable<Passage> Passages()
    {
        TiltAndClimb[] thighs = [.. On(BodyPart.Thigh)];
        TiltAndClimb? upper = On(BodyPart.Pelvis).Concat(On(BodyPart.Trunk)).FirstOrDefault();
        Passage[] byThighs = thighs.Length > 0 ? [.. new ThighPassages(thighs, upper).Find()] : [];
        IEnumerable<Passage> byUpper = upper is null ? [] : new UpperBodyPassages(upper).Find();
        return byThighs.Concat(byUpper.Where(passage => !thighs.Any(thigh => thigh.Covers(passage))
            && !byThighs.Any(other => other.First < passage.Last && passage.First < other.Last)));
    }

    private Passage? Checked(Passage passage) => _load is null ? passage : _load.Checked(passage);

    private Transfer Timed(Passage found)
    {
        TiltAndClimb? trunk =
            On(BodyPart.Trunk).Concat(On(BodyPart.Pelvis)).FirstOrDefault(sensor => sensor.Covers(found));
        TrunkLean? lean = trunk is null ? null : new TrunkLean(trunk, found);
        Passage passage = lean?.Passage ?? found;
        double[] timeS = _timeline.TimeS;
        return new Transfer(found.IsRise, timeS[passage.First], timeS[passage.Seat], timeS[passage.Last])
        {
            LeanDeg = lean?.DeepestDeg ?? double.NaN,
            RotationDeg = lean?.RotationDeg ?? double.NaN,
            Flags = _all.Aggregate(SampleFlags.None, (all, sensor) => all | sensor.FlagsIn(passage)),
        };
    }
}
