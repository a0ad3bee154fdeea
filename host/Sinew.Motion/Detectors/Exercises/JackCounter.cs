using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Detectors.Exercises;

/// <summary>
/// A jumping jack is two like hops, with the arms the other way up at the landing between them. The arms are read only
/// while the ground pushes: they turn round then, and at other times their sensors feel mostly the swing itself.
/// </summary>
internal sealed class JackCounter(Segment[] forearms, RepetitionLog log) : IDetector
{
    private const double PushMps2 = 1.25 * World.GravityMps2, FlightMps2 = 0.55 * World.GravityMps2;
    private const double PushOverMps2 = 1.05 * World.GravityMps2;
    private const double ShortestHopS = 0.25, LongestHopS = 1, MostUnevenShare = 0.2;
    private const double LeastSweepDeg = 115, FullSweepDeg = 160;

    private readonly CausalLowPass _trunk = new(cutoffHz: 8, AccelFrame.RateHz);
    private readonly Vec3[] _arms = new Vec3[forearms.Length], _armsBefore = new Vec3[forearms.Length];
    private double _weight, _weightedS, _pushBeforeS = double.NaN;
    private bool _hasFlown;

    // The hop that took the arms one way, while the one that brings them back is awaited.
    private (double StartS, double SweepDeg)? _outward;

    public void Add(AccelFrame frame)
    {
        double forceMps2 = _trunk.Next(frame[ExerciseKind.Trunk]).Length;
        if (forceMps2 > PushMps2)
        {
            double weight = forceMps2 - PushMps2;
            (_weight, _weightedS) = (_weight + weight, _weightedS + weight * frame.AtS);
            for (int arm = 0; arm < forearms.Length; arm++)
            {
                _arms[arm] += weight * frame[forearms[arm]];
            }
        }
        else if (_weight > 0 && forceMps2 < PushOverMps2)
        {
            EndPush(_weightedS / _weight, frame.AtS);
        }

        _hasFlown |= forceMps2 < FlightMps2;
    }

    public void Pause(double atS)
    {
        _trunk.Next(Vec3.NaN);
        Array.Clear(_arms);
        (_weight, _weightedS, _pushBeforeS, _outward) = (0, 0, double.NaN, null);
    }

    private void EndPush(double pushS, double nowS)
    {
        double sweepDeg = LeastSweptDeg();
        if (!(_hasFlown && pushS - _pushBeforeS is >= ShortestHopS and <= LongestHopS && sweepDeg >= LeastSweepDeg))
        {
            _outward = null;
        }
        else if (_outward is var (startS, outwardDeg)
            && Math.Abs(startS + pushS - 2 * _pushBeforeS) <= MostUnevenShare * (pushS - startS))
        {
            double form = (outwardDeg + sweepDeg) / 2 / FullSweepDeg;
            log.Add(Exercise.JumpingJack, ExerciseKind.Trunk, (startS, pushS), form, nowS);
            _outward = null;
        }
        else
        {
            _outward = (_pushBeforeS, sweepDeg);
        }

        _arms.CopyTo(_armsBefore, 0);
        Array.Clear(_arms);
        (_weight, _weightedS, _pushBeforeS, _hasFlown) = (0, 0, pushS, false);
    }

    /// <summary>From the push before to this one, among the arms that were heard.</summary>
    private double LeastSweptDeg()
    {
        double leastDeg = double.NaN;
        for (int arm = 0; arm < forearms.Length; arm++)
        {
            leastDeg = double.MinNumber(leastDeg, Vec3.AngleDeg(_armsBefore[arm], _arms[arm]));
        }

        return leastDeg;
    }
}
