using Sinew.Motion.Body;
using Sinew.Motion.Detectors.Features;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Detectors.LegMovements;

/// <summary>A stretch of rest, in which leg movements were looked for, has ended.</summary>
/// <param name="IsLying">False if the posture was never known, and lying was assumed from the stillness.</param>
internal sealed record BedRest(double StartS, double EndS, bool IsLying) : Detection;

/// <summary>
/// Finds leg movements during rest in a lying posture. Those of a rest's first minutes are held back until it has
/// lasted long enough to be one.
/// </summary>
internal sealed class LegMovementDetector(DetectorSetup setup, Action<Detection> announce) : IDetector
{
    private const double LyingDeg = 55;
    private const double ShortestRestS = 120, ShortestRestOfUnknownPostureS = 300;
    private const double MostMovingShare = 0.4;

    // Longer than a leg movement or a turn in bed: the wearer is up.
    private const double LongestBurstS = 15;
    private const double LongestSilenceS = 2;

    private readonly (Segment Sensor, LegBursts Bursts)[] _legs =
    [
        .. LegMovementKind.Sensors(setup).Select(sensor =>
            (sensor, setup.Rules == DetectorRules.Niazmand ? (LegBursts)new EpochBursts() : new VectorBursts())),
    ];

    // In order of trust: a shank is also level on a footstool, and a foot in bed points anywhere.
    private readonly (Segment Sensor, Inclination Inclination)[] _postures =
    [
        .. setup.On(BodyPart.Trunk, BodyPart.Pelvis, BodyPart.Shank, BodyPart.Foot)
            .Select(sensor => (sensor, new Inclination(cutoffHz: 0.1))),
    ];

    private readonly List<Episode> _heldBack = [];
    private double? _restFromS;
    private double _heardS, _movingS;
    private bool _isRest, _isLying;

    public void Add(AccelFrame frame)
    {
        double tiltDeg = TiltDeg(frame), movingFromS = FollowLegs(frame);
        if (tiltDeg < LyingDeg || frame.AtS - movingFromS > LongestBurstS || frame.AtS - _heardS > LongestSilenceS)
        {
            EndRest(Math.Min(movingFromS, _heardS));
            return;
        }

        _restFromS ??= frame.AtS;
        _isLying |= tiltDeg >= LyingDeg;
        _movingS += movingFromS < frame.AtS ? AccelFrame.StepS : 0;
        double restS = frame.AtS - _restFromS.Value;
        if (!_isRest && restS >= (_isLying ? ShortestRestS : ShortestRestOfUnknownPostureS))
        {
            _isRest = _movingS <= MostMovingShare * restS;
            if (!_isRest)
            {
                EndRest(frame.AtS);
            }
        }

        Release(frame.AtS);
    }

    public void Pause(double atS)
    {
        foreach ((Segment sensor, LegBursts bursts) in _legs)
        {
            Keep(sensor, bursts, bursts.Close());
            bursts.Next(Vec3.NaN, atS);
            bursts.Close();
        }

        Release(atS);
        EndRest(Math.Min(atS, _heardS));
    }

    /// <summary>Of the most trusted sensor whose upright is known; NaN if there is none.</summary>
    private double TiltDeg(AccelFrame frame)
    {
        double tiltDeg = double.NaN;
        foreach ((Segment sensor, Inclination inclination) in _postures)
        {
            inclination.Add(frame[sensor]);
            tiltDeg = double.IsNaN(tiltDeg) ? inclination.FromDeg(frame.Upright(sensor)) : tiltDeg;
        }

        return tiltDeg;
    }

    /// <summary>Since when a leg has been moving; the frame's own time if none is.</summary>
    private double FollowLegs(AccelFrame frame)
    {
        double movingFromS = frame.AtS;
        foreach ((Segment sensor, LegBursts bursts) in _legs)
        {
            _heardS = frame[sensor].IsFinite ? frame.AtS : _heardS;
            Keep(sensor, bursts, bursts.Next(frame[sensor], frame.AtS));
            movingFromS = Math.Min(movingFromS, bursts.Open?.StartS ?? frame.AtS);
        }

        return movingFromS;
    }

    private void Keep(Segment sensor, LegBursts bursts, LegBurst? ended)
    {
        if (ended is { } burst && burst.StartS >= _restFromS && bursts.Counts(burst))
        {
            _heldBack.Add(new Episode(LegMovementKind.Label, burst.StartS, DetectedAtS: double.NaN)
            {
                EndS = burst.EndS,
                Sensor = sensor,
                Measures = new Dictionary<string, double> { ["amplitude"] = burst.PeakMps2 },
            });
        }
    }

    private void Release(double atS)
    {
        if (_isRest)
        {
            foreach (Episode movement in _heldBack)
            {
                announce(movement with { DetectedAtS = atS });
            }

            _heldBack.Clear();
        }
    }

    private void EndRest(double endS)
    {
        if (_isRest)
        {
            announce(new BedRest(_restFromS!.Value, endS, _isLying));
        }

        _heldBack.Clear();
        (_restFromS, _movingS, _isRest, _isLying) = (null, 0, false, false);
    }
}
