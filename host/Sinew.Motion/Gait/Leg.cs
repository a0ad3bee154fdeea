using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Capture;
using Sinew.Motion.Gait.Events;
using Sinew.Motion.Gait.Paths;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Gait;

/// <summary>All that tells of one leg's gait, whichever sensors it has.</summary>
internal sealed class Leg
{
    private readonly Dictionary<BodyPart, Lazy<Limb>> _limbs = [];
    private readonly FootPath? _path;
    private readonly CapturedLimb? _capturedFoot;
    private readonly bool _isCaptured;

    public Leg(Study study, Side side)
    {
        Side = side;
        Load = FootLoad.Of(study, side);
        MotionCapture? capture = study.Trial.Capture;
        _isCaptured = capture is not null;
        foreach (Segment segment in new Segment[] { new(BodyPart.Foot, side), new(BodyPart.Shank, side) })
        {
            if (capture?.Segments.GetValueOrDefault(segment) is { } captured)
            {
                var follower = new CapturedLimb(segment, capture.TimeS, captured);
                _limbs[segment.Part] = new(() => new Limb(follower.AsSensor));
                _capturedFoot ??= segment.Part == BodyPart.Foot ? follower : null;
            }
            else if (capture is null && study.Signals.Sensors.GetValueOrDefault(segment) is { } sensor)
            {
                _limbs[segment.Part] = new(() => new Limb(sensor));
                _path ??= study.Signals.PathOf(segment);
            }
        }

        Limb = LimbOn(BodyPart.Foot) ?? LimbOn(BodyPart.Shank);
    }

    public Side Side { get; }

    public FootLoad? Load { get; }

    /// <summary>The lowest that is measured.</summary>
    public Limb? Limb { get; }

    public bool IsMeasured => Limb is not null || Load is not null;

    public bool IsOpposite(Leg other) => Side.OutwardSign() * other.Side.OutwardSign() < 0;

    public bool Has(BodyPart part) => _limbs.ContainsKey(part);

    public Limb? LimbOn(BodyPart part) => _limbs.GetValueOrDefault(part)?.Value;

    /// <summary>Every swing in its motion, walking or not. A shank fills the holes in a foot's data.</summary>
    public Swing[] MovingSwings()
    {
        if (Limb is null)
        {
            return [];
        }

        string SourceOf(Limb limb) => _isCaptured ? "capture" : new Segment(limb.Part).Name;
        bool IsCovered(Swing swing) => Limb.RateRadPerS.Covers(swing.ToeOffS, swing.ContactS);
        Swing[] swings = LimbSwings.Find(Limb, SourceOf(Limb));
        if (Has(BodyPart.Shank) && Limb.Part == BodyPart.Foot && LimbOn(BodyPart.Shank) is { } shank)
        {
            swings = swings.FilledFrom(LimbSwings.Find(shank, SourceOf(shank)).Where(swing => !IsCovered(swing)));
        }

        return _path is null ? swings : swings.FilledFrom(LimbSwings.Find(_path, "path").Where(Walking.CouldBeSwing)
            .Where(swing => IsCovered(swing) && (Limb.Part == BodyPart.Foot || Walking.Bridges(swing, swings))));
    }

    /// <summary>Whether anything watched the leg without a break between two instants.</summary>
    public bool IsSeen(double fromS, double toS) =>
        Load?.ForceN.Covers(fromS, toS) == true || _limbs.Values.Any(limb => limb.Value.RateRadPerS.Covers(fromS, toS));

    /// <summary>The instant of a stance at which the foot is most at rest.</summary>
    public double RestS(double fromS, double toS)
    {
        // Just after landing and before leaving, a limb's rate passes through zero without any rest.
        double marginS = (toS - fromS) / 5;
        return Limb?.StillestS(fromS + marginS, toS - marginS) ?? (fromS + toS) / 2;
    }

    /// <summary>How far the foot went over the ground between two rests; NaN if that is not known.</summary>
    public double TravelM(double fromS, double toS) =>
        (_capturedFoot?.TravelM(fromS, toS) ?? PathTravelM(fromS, toS)).Across(Vec3.UnitZ).Length;

    public SampleFlags FlagsIn(double fromS, double toS) =>
        (Limb?.RateRadPerS.FlagsIn(fromS, toS) ?? SampleFlags.None)
        | (Load?.ForceN.FlagsIn(fromS, toS) ?? SampleFlags.None);

    /// <summary>No distance holds across a break in the path.</summary>
    private Vec3 PathTravelM(double fromS, double toS)
    {
        int RowAfter(double atS) => _path!.TimeS.FirstAfter(atS, rowS => rowS);
        return _path is not null && _path.PositionM[RowAfter(fromS)..RowAfter(toS)].All(placeM => placeM.IsFinite)
            ? _path.At(toS) - _path.At(fromS)
            : Vec3.NaN;
    }
}
