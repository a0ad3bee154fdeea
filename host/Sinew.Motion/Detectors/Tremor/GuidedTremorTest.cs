using Sinew.Motion.Body;
using Sinew.Motion.Detectors.Features;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Detectors.Tremor;

/// <summary>One run of a test: time to get ready, for the postural test a wait for the arms, then measuring.</summary>
internal sealed class GuidedTremorTest(TremorTest test, double startS, DetectorSetup setup, TremorLimits limits)
{
    private const int ReadyFrames = 5 * AccelFrame.RateHz;
    private const int LongestWaitFrames = 30 * AccelFrame.RateHz;
    private const int MeasuredFrames = 15 * AccelFrame.RateHz;
    private const int HeldFrames = AccelFrame.RateHz;

    // From hanging. Arms that are up may sag a little further before they count as dropped.
    private const double LevelDeg = 90, RaisedWithinDeg = 30, HeldWithinDeg = 40;

    private readonly Arm[] _arms = [.. TremorKind.Sensors(setup).Select(hand => new Arm(hand, setup, limits))];
    private TremorTestPhase _phase;
    private int _frames, _raisedFrames;
    private double _startS = startS;

    public TremorTestPrompt Prompt => new(
        test, _phase, Text, (int)Math.Ceiling((PhaseFrames - _frames) / (double)AccelFrame.RateHz));

    private bool IsPostural => test == TremorTest.Postural;

    private int PhaseFrames => _phase switch
    {
        TremorTestPhase.GettingReady => ReadyFrames,
        TremorTestPhase.WaitingForArms => LongestWaitFrames,
        _ => MeasuredFrames,
    };

    private string Text => (_phase, IsPostural) switch
    {
        (TremorTestPhase.GettingReady, false) => "Sit, and lay your hands loosely on your thighs.",
        (TremorTestPhase.GettingReady, true) => "Let your arms hang at your sides.",
        (TremorTestPhase.WaitingForArms, _) => "Hold your arms straight out in front.",
        (_, false) => "Let your hands rest, and do not grip.",
        _ => "Keep your arms out.",
    };

    /// <summary>Null while the test goes on.</summary>
    public TremorTestResult? Next(AccelFrame frame)
    {
        foreach (Arm arm in _arms)
        {
            arm.Add(frame, _phase);
        }

        bool isOver = ++_frames == PhaseFrames;
        switch (_phase)
        {
            case TremorTestPhase.GettingReady when isOver:
                Enter(IsPostural ? TremorTestPhase.WaitingForArms : TremorTestPhase.Measuring, frame.AtS);
                return null;
            case TremorTestPhase.WaitingForArms when isOver:
                return Abort(frame.AtS, "the arms were not seen to rise from hanging to level");
            case TremorTestPhase.WaitingForArms:
                AwaitArms(frame.AtS);
                return null;
            case TremorTestPhase.Measuring when IsPostural && FurthestFromLevelDeg() > HeldWithinDeg:
                return Abort(frame.AtS, "the arms dropped");
            default:
                return isOver ? Finish(frame.AtS) : null;
        }
    }

    public TremorTestResult Abort(double atS, string why) => new(test.Name, _startS, atS, why, []);

    private void AwaitArms(double atS)
    {
        _raisedFrames = FurthestFromLevelDeg() <= RaisedWithinDeg ? _raisedFrames + 1 : 0;
        if (_raisedFrames == HeldFrames)
        {
            Enter(TremorTestPhase.Measuring, atS);
        }
    }

    private void Enter(TremorTestPhase phase, double atS) =>
        (_phase, _frames, _startS) = (phase, 0, phase == TremorTestPhase.Measuring ? atS : _startS);

    /// <summary>Among the arms that are heard; NaN if none is.</summary>
    private double FurthestFromLevelDeg()
    {
        double furthestDeg = double.NaN;
        foreach (Arm arm in _arms)
        {
            furthestDeg = double.MaxNumber(furthestDeg, Math.Abs(arm.ElevationDeg - LevelDeg));
        }

        return furthestDeg;
    }

    private TremorTestResult Finish(double atS)
    {
        TremorFigures[] sides =
        [
            .. _arms.GroupBy(arm => arm.Side, arm => arm.Figures())
                .SelectMany(side => side.OfType<TremorFigures>().Take(1)),
        ];
        return sides is []
            ? Abort(atS, "too many samples were missing")
            : new(test.Name, _startS, atS, Aborted: null, sides);
    }

    /// <summary>An arm as one of its sensors shows it.</summary>
    private sealed class Arm(Segment hand, DetectorSetup setup, TremorLimits limits)
    {
        // Half of those that a test has room for.
        private const int FewestEstimates = (MeasuredFrames - ITremorGauge.WindowFrames) / ITremorGauge.HopFrames / 2;

        private readonly Segment _raised =
            setup.On(BodyPart.UpperArm, BodyPart.Forearm, BodyPart.Hand).First(sensor => sensor.Side == hand.Side);

        // Niazmand judges the test in one piece, less the second that his activity value needs.
        private readonly ITremorGauge _gauge = setup.Rules == DetectorRules.Niazmand
            ? new NiazmandGauge(MeasuredFrames - AccelFrame.RateHz, setup.Frequency)
            : new BandGauge(setup.RatesHz[hand], limits);

        private readonly Inclination _inclination = new(cutoffHz: 1);

        // The test's own, since the wearer's upright may be known afterwards and not live.
        private Vec3 _hangingMps2 = Vec3.NaN;
        private int _estimates, _largeMovements;
        private TremorMean _tremor;

        public Side Side => hand.Side;

        public double ElevationDeg => _inclination.FromDeg(_hangingMps2);

        public void Add(AccelFrame frame, TremorTestPhase phase)
        {
            _inclination.Add(frame[_raised]);
            if (phase == TremorTestPhase.GettingReady && _inclination.GravityMps2.IsFinite)
            {
                _hangingMps2 = _inclination.GravityMps2;
            }
            else if (phase == TremorTestPhase.Measuring && _gauge.Next(frame[hand]) is { } estimate)
            {
                _estimates++;
                _largeMovements += estimate.IsLargeMovement ? 1 : 0;
                if (estimate.IsTremor)
                {
                    _tremor.Add(estimate);
                }
            }
        }

        /// <summary>An arm that mostly made large movements has no grade, since 0 would call it healthy.</summary>
        public TremorFigures? Figures()
        {
            if (_estimates < (_gauge is NiazmandGauge ? 1 : FewestEstimates))
            {
                return null;
            }

            int? grade = 2 * _tremor.Count >= _estimates ? TremorEstimate.GradeOf(_tremor.FrequencyHz)
                : 2 * _largeMovements >= _estimates ? null
                : 0;
            return _tremor.Count == 0
                ? new(hand.Name, 0, frequencyHz: null, amplitudeMps2: null, grade)
                : new(hand.Name, 100.0 * _tremor.Count / _estimates, _tremor.FrequencyHz, _tremor.AmplitudeMps2, grade);
        }
    }
}
