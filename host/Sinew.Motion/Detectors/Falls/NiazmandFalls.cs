using Sinew.Motion.Body;
using Sinew.Motion.Detectors.Features;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Detectors.Falls;

/// <summary>
/// Niazmand's (2012) rule: blows to the torso and to the forearms at about the same time, and lying soon after. The
/// trunk's sensor stands for his pair at the trunk's sides. There is none at the neck, his other way to a torso blow.
/// </summary>
internal sealed class NiazmandFalls(Segment[] forearms, Action<Detection> announce) : IDetector
{
    private const double TorsoG = 1.25, ArmsG = 1.42;
    private const double PostureHz = 0.5, LyingDeg = 70;
    private const int PairFrames = 500 * AccelFrame.RateHz / 1000;
    private const int EarliestFrames = 600 * AccelFrame.RateHz / 1000, LatestFrames = 1300 * AccelFrame.RateHz / 1000;
    private const int ExpiryFrames = 2800 * AccelFrame.RateHz / 1000;
    private const long Never = long.MinValue / 2;

    private static readonly Segment Trunk = new(BodyPart.Trunk);

    private readonly ActivityValue _torso = new(AccelFrame.RateHz);
    private readonly ActivityValue[] _arms = Array.ConvertAll(forearms, _ => new ActivityValue(AccelFrame.RateHz));
    private readonly Inclination _posture = new(PostureHz);
    private readonly Window<Vec3> _posturesMps2 = new(2 * AccelFrame.RateHz);
    private long _now, _torsoAt = Never, _armsAt = Never, _fellAt = Never;
    private Pair? _pair;

    public void Add(AccelFrame frame)
    {
        _now++;
        _posture.Add(frame[Trunk]);
        if (_posture.GravityMps2.IsFinite)
        {
            _posturesMps2.Add(_posture.GravityMps2);
        }

        _torsoAt = _torso.Next(frame[Trunk]) >= TorsoG ? _now : _torsoAt;
        _armsAt = MeanOfArmsG(frame) >= ArmsG ? _now : _armsAt;
        _pair ??= NewPair(frame);
        if (_pair is { } pair && _now - pair.At >= EarliestFrames)
        {
            Judge(pair, frame.AtS);
            _pair = _now - pair.At < LatestFrames ? _pair : null;
        }
    }

    public void Pause(double atS)
    {
        if (_pair is { } pair)
        {
            Judge(pair, atS);
        }

        (_pair, _torsoAt, _armsAt, _fellAt) = (null, Never, Never, Never);
        _posture.Add(Vec3.NaN);
        _posturesMps2.Clear();
        Array.ForEach([_torso, .. _arms], activity => activity.Next(Vec3.NaN));
    }

    /// <summary>Of the arms that are heard.</summary>
    private double MeanOfArmsG(AccelFrame frame)
    {
        (double sumG, int count) = (0, 0);
        for (int index = 0; index < forearms.Length; index++)
        {
            double valueG = _arms[index].Next(frame[forearms[index]]);
            (sumG, count) = double.IsNaN(valueG) ? (sumG, count) : (sumG + valueG, count + 1);
        }

        return sumG / count;
    }

    private Pair? NewPair(AccelFrame frame)
    {
        long apart = Math.Abs(_torsoAt - _armsAt);
        if (Math.Max(_torsoAt, _armsAt) != _now || apart > PairFrames || _now - _fellAt <= ExpiryFrames)
        {
            return null;
        }

        // His shirt fixes which way is up. Until that is known here, the posture before the blows stands in for it.
        Vec3 upright = frame.Upright(Trunk) is { IsFinite: true } known ? known : _posturesMps2.Values[0];
        return new Pair(_now, frame.AtS - apart * AccelFrame.StepS, frame.AtS, upright);
    }

    private void Judge(Pair pair, double nowS)
    {
        if (_posture.FromDeg(pair.Upright) is >= LyingDeg and var turnDeg)
        {
            (_pair, _fellAt) = (null, pair.At);
            announce(new Episode(Fall.Label, pair.FirstS, nowS)
            {
                EndS = pair.SecondS,
                Measures = new Dictionary<string, double> { ["turn_deg"] = turnDeg },
            });
        }
    }

    private sealed record Pair(long At, double FirstS, double SecondS, Vec3 Upright);
}
