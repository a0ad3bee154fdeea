using Sinew.Motion.Detectors.Features;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Detectors.Tremor;

/// <summary>Niazmand's (2012) rule: the activity value's frequency and range.</summary>
internal sealed class NiazmandGauge(int windowFrames, FrequencyEstimator estimator) : ITremorGauge
{
    private const double LeastRangeG = 0.07, MostRangeG = 0.9;

    // The amplitude is that of a sine with his range, so that both rules give the same unit.
    private static readonly double AmplitudeMps2PerG = World.GravityMps2 / Math.Sqrt(8);

    private readonly CausalLowPass _smoothed = new(cutoffHz: 10, AccelFrame.RateHz);
    private readonly ActivityValue _activity = new(AccelFrame.RateHz);
    private readonly Window<double> _valuesG = new(windowFrames);
    private long _fullFrames;

    public TremorEstimate? Next(Vec3 accelMps2)
    {
        double valueG = _activity.Next(_smoothed.Next(accelMps2));
        if (double.IsNaN(valueG))
        {
            _valuesG.Clear();
            _fullFrames = 0;
            return null;
        }

        _valuesG.Add(valueG);
        return _valuesG.IsFull && _fullFrames++ % ITremorGauge.HopFrames == 0 ? Judge() : null;
    }

    private TremorEstimate Judge()
    {
        (double leastG, double mostG) = (double.MaxValue, double.MinValue);
        foreach (double valueG in _valuesG.Values)
        {
            (leastG, mostG) = (Math.Min(leastG, valueG), Math.Max(mostG, valueG));
        }

        (double hz, double rangeG) = (Frequency.By(estimator, _valuesG.Values, AccelFrame.RateHz), mostG - leastG);
        bool isTremor = TremorEstimate.GradeOf(hz) > 0 && rangeG is > LeastRangeG and < MostRangeG;
        return new(hz, rangeG * AmplitudeMps2PerG, isTremor, IsLargeMovement: rangeG >= MostRangeG);
    }
}
