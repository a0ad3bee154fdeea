using Sinew.Motion.Body;
using Sinew.Motion.Capture;
using Sinew.Motion.Chain;
using Sinew.Motion.Gait;
using Sinew.Motion.Gait.Events;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Forces;

/// <summary>
/// Holds force plates against the feet's motion. A plate reads nothing under a foot that stands beside it, and knows
/// neither whose load it has nor where another system's origin is.
/// </summary>
internal sealed class PlateCheck
{
    // Above a plate's drift, and far below any stance.
    private const double UnloadedN = 40, FirmN = 200;

    // A foot that is flat on the floor or on a belt. In the air it is never so quiet for so long, unless it is held.
    private const double RestingRadPerS = 0.7, RestingMps2 = 3, ShortestRestS = 0.08;

    // The plate and the motion time the same event within this.
    private const double SameEventS = 0.15;

    // A foot is down for at least this long before and after a swing.
    private const double BesideSwingS = 0.3, ShortestSwingS = 0.2;

    // With this much of the weight on the other foot, a resting one is held in the air.
    private const double CarriedShare = 0.9;

    // From the line between heel and toes, for this share of a contact's firm load.
    private const double FurthestCentreM = 0.15, StrayShare = 0.2;

    // Against that distance any adult's foot will do.
    private static readonly Anthropometry Adult = new(1.75);

    private static readonly PlateLoad Unmeasured = new(Vec3.NaN, Vec3.NaN, Vec3.NaN);

    private readonly BodySignals _signals;
    private readonly MotionCapture? _capture;
    private readonly Dictionary<Side, Foot> _feet = [];

    /// <param name="capture">Null for worn sensors.</param>
    public PlateCheck(BodySignals signals, MotionCapture? capture = null)
    {
        (_signals, _capture) = (signals, capture);
        foreach (Segment foot in signals.Plates.Keys.Select(side => new Segment(BodyPart.Foot, side)))
        {
            OrientedSensor? sensor = capture?.Segments.GetValueOrDefault(foot) is { } captured
                ? new CapturedLimb(foot, capture.TimeS, captured).AsSensor
                : signals.Sensors.GetValueOrDefault(foot);
            if (sensor is not null)
            {
                var limb = new Limb(sensor);
                _feet[foot.Side] = new Foot(foot.Name, limb, LimbSwings.Find(limb, foot.Name));
            }
        }
    }

    /// <summary>The signals with what the plates cannot know left unknown, and a note for each cause.</summary>
    /// <param name="massKg">Without it, a foot that is held still in the air counts as standing off its plate.</param>
    public (BodySignals Signals, string[] Notes) Apply(double? massKg)
    {
        List<string> notes = [];
        PlateTrack[] plates = [.. _signals.Plates.Values.Select(plate =>
            _feet.TryGetValue(plate.Side, out Foot? foot) ? Checked(plate, foot, massKg, notes) : plate)];
        return (plates.Length == 0 ? _signals : _signals.OnPlates(plates), [.. notes.Distinct()]);
    }

    /// <summary>The swings of a span without load. One that leaves or meets the plate reaches it.</summary>
    private static Swing[] SwingsIn(double[] timeS, Range idle, Swing[] swings)
    {
        (double firstS, double lastS) = (timeS[idle.Start], timeS[idle.End.Value - 1]);
        return
        [
            .. from swing in swings
               where swing.ContactS > firstS && swing.ToeOffS < lastS
               let leaves = idle.Start.Value > 0 && swing.ToeOffS < firstS + SameEventS
               let meets = idle.End.Value < timeS.Length && swing.ContactS > lastS - SameEventS
               select new Swing(leaves ? double.MinValue : swing.ToeOffS, meets ? double.MaxValue : swing.ContactS, ""),
        ];
    }

    private static bool IsInSwing(Swing[] swings, double atS) =>
        swings.FirstOverlapping(new Swing(atS, atS, "")) is not null;

    private static Side Other(Side side) => side == Side.Left ? Side.Right : Side.Left;

    private PlateTrack Checked(PlateTrack plate, Foot foot, double? massKg, List<string> notes)
    {
        PlateLoad[] loads = [.. plate.Loads];
        Range[] contacts = [.. loads.Stretches(load => load.ForceN.Z >= SoleLoad.LeastContactN)];
        bool?[] isOwn = AreUnder(plate.Side, plate, contacts), isOthers = AreUnder(Other(plate.Side), plate, contacts);
        Range[] swapped = [.. contacts.Where((contact, index) =>
            isOwn[index] != true && (isOthers[index] ?? IsOthersByTiming(plate, contact, foot)))];
        foreach (Range astray in contacts.Where((_, index) => isOwn[index] == false).Except(swapped))
        {
            // The rows beside it too, or their centres would be interpolated into it.
            for (int row = Math.Max(astray.Start.Value - 1, 0); row <= astray.End.Value && row < loads.Length; row++)
            {
                loads[row] = loads[row] with { CentreM = Vec3.NaN };
            }

            notes.Add($"The centre of pressure lies far from {foot.Name}, and its moments are left empty where it "
                + "does. Do the plates and the capture have the same origin, axes and clock?");
        }

        int firmCount = contacts.Count(contact => plate.Loads[contact].Any(load => load.ForceN.Z > FirmN));
        bool isAllSwapped = 2 * swapped.Length > firmCount;
        foreach (Range rows in isAllSwapped ? [Range.All] : swapped)
        {
            loads.AsSpan(rows).Fill(Unmeasured);
            notes.Add($"The force plates' load for {foot.Name} fits the other foot, and is left empty where it does. "
                + "Are l_ and r_ swapped?");
        }

        int[] missed = isAllSwapped ? [] : [.. MissedRows(plate, foot, massKg)];
        if (missed.Length > 0)
        {
            Array.ForEach(missed, row => loads[row] = Unmeasured);
            notes.Add($"Where {foot.Name} was down but not on a force plate, its force and joint loads are empty.");
        }

        return new PlateTrack(plate.Side, plate.TimeS, loads);
    }

    /// <summary>All but the swings of each span without load in which the foot is seen to be down.</summary>
    private IEnumerable<int> MissedRows(PlateTrack plate, Foot foot, double? massKg)
    {
        // In snatches of motion a landing or a push-off can pass for a swing.
        bool IsFree(Swing swing) => swing.DurationS >= ShortestSwingS && plate.At(swing.MiddleS).ForceN.Z < UnloadedN;
        foot = foot with { Swings = Array.FindAll(foot.Swings, IsFree) };
        bool IsHeldUp(double[] spanS) => spanS.Average(atS => _signals.VerticalForceN(Other(plate.Side), atS))
            >= CarriedShare * massKg * World.GravityMps2;
        return
            from idle in plate.Loads.Stretches(load => load.ForceN.Z < UnloadedN)
            let timeS = plate.TimeS[idle]
            let aloft = SwingsIn(plate.TimeS, idle, foot.Swings)
            where timeS.Stretches(atS => !IsInSwing(aloft, atS) && (foot.Rests(atS) || foot.IsNearSwing(atS)))
                .Select(down => timeS[down])
                .Any(downS => downS[^1] - downS[0] >= ShortestRestS && !IsHeldUp(downS))
            from row in Enumerable.Range(idle.Start.Value, timeS.Length)
            where !IsInSwing(aloft, plate.TimeS[row])
            select row;
    }

    /// <summary>
    /// Worn sensors have no place in the laboratory, but no foot is loaded in mid-swing while the other rests unloaded.
    /// </summary>
    private bool IsOthersByTiming(PlateTrack plate, Range contact, Foot foot) =>
        _feet.TryGetValue(Other(plate.Side), out Foot? other) && foot.Swings.Select(swing => swing.MiddleS).Any(atS =>
            atS > plate.TimeS[contact.Start] && atS < plate.TimeS[contact.End.Value - 1]
            && plate.At(atS).ForceN.Z > FirmN
            && other.Rests(atS) && _signals.VerticalForceN(Other(plate.Side), atS) < UnloadedN);

    /// <summary>A contact that is too light or brief to tell goes with the others, if they agree.</summary>
    private bool?[] AreUnder(Side side, PlateTrack plate, Range[] contacts)
    {
        bool?[] verdicts = Array.ConvertAll(contacts, contact => IsUnder(side, plate, contact));
        return verdicts.OfType<bool>().Distinct().ToArray() is [var agreed]
            ? Array.ConvertAll(verdicts, bool? (_) => agreed)
            : verdicts;
    }

    /// <summary>Whether a contact's centres of pressure lie on a captured foot; null if that cannot be told.</summary>
    private bool? IsUnder(Side side, PlateTrack plate, Range contact)
    {
        if (_capture?.Segments.GetValueOrDefault(new Segment(BodyPart.Foot, side)) is not { } foot)
        {
            return null;
        }

        (double firstS, double lastS) = (plate.TimeS[contact.Start], plate.TimeS[contact.End.Value - 1]);
        int first = _capture.TimeS.FirstAfter(firstS, atS => atS), end = _capture.TimeS.FirstAfter(lastS, atS => atS);
        double[] distancesM =
        [
            .. from row in Enumerable.Range(first, end - first)
               let load = plate.At(_capture.TimeS[row])
               let fromHeelM = foot.ToWorld[row].RotateBack(load.CentreM - foot.OriginM[row]) - Adult.SolePointM(0, 0)
               where load.ForceN.Z > FirmN && fromHeelM.IsFinite
               select (fromHeelM - Vec3.UnitX * Math.Clamp(fromHeelM.X, 0, Adult.FootLengthM)).Length,
        ];
        return distancesM.Length == 0
            ? null
            : distancesM.Count(distanceM => distanceM > FurthestCentreM) <= StrayShare * distancesM.Length;
    }

    private sealed record Foot(string Name, Limb Limb, Swing[] Swings)
    {
        public bool Rests(double atS)
        {
            Trace rate = Limb.RateRadPerS;
            int row = rate.RowAt(atS);
            return Math.Abs(rate.TimeS[row] - atS) <= rate.StepS
                && Math.Abs(rate[row]) < RestingRadPerS && Limb.AccelMps2[row] < RestingMps2;
        }

        public bool IsNearSwing(double atS) =>
            Swings.FirstOverlapping(new Swing(atS - BesideSwingS, atS + BesideSwingS, "")) is not null;
    }
}
