using Sinew.Motion.Body;
using Sinew.Motion.Detectors.Features;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Detectors.Freezing;

/// <summary>
/// Niazmand's (2012) rule: a shank whose activity value has many peaks or no rest, and a dominant frequency above
/// 3.5 Hz. It runs at his 20 Hz.
/// </summary>
internal sealed class NiazmandFreezes(Segment[] shanks, FreezeLog log) : IDetector
{
    private const int RateHz = 20, SpectrumSamples = 40, TestSamples = 30;
    private const int SampleFrames = AccelFrame.RateHz / RateHz, DecisionFrames = AccelFrame.RateHz / 2;
    private const int MostPeaks = 4, LongestDipSamples = 5;
    private const double LongestShakeS = 0.85, FastestStepHz = 3.5, AntiAliasHz = 8;
    private const double DecisionS = DecisionFrames * AccelFrame.StepS, OnsetLagS = 0.5 * SpectrumSamples / RateHz;

    // Detections under a second apart are one freeze.
    private const int MissesToEnd = 2;

    private readonly Shank[] _shanks = Array.ConvertAll(shanks, segment => new Shank(segment));
    private int _frames, _misses, _hits;
    private double _lastHitS, _sumHz;

    public void Add(AccelFrame frame)
    {
        log.Watch(frame, shanks);
        _frames = (_frames + 1) % DecisionFrames;
        foreach (Shank shank in _shanks)
        {
            shank.Add(frame[shank.Segment], isSampled: _frames % SampleFrames == 0);
        }

        if (_frames == 0)
        {
            Decide(frame.AtS);
        }
    }

    public void Pause(double atS)
    {
        End(atS);
        log.Pause();
        Array.ForEach(_shanks, shank => shank.Add(Vec3.NaN, isSampled: true));
    }

    /// <summary>The longest stretch between rests. Zeros count as rest, or standing would be endless shaking.</summary>
    private static double ShakeS(ReadOnlySpan<double> valuesG)
    {
        (int longest, int from, int dip) = (0, 0, 0);
        for (int index = 0; index < valuesG.Length; index++)
        {
            dip = valuesG[index] > 0 ? 0 : dip + 1;
            from = dip > LongestDipSamples ? index + 1 : from;
            longest = dip == 0 ? Math.Max(longest, index + 1 - from) : longest;
        }

        return longest / (double)RateHz;
    }

    private void Decide(double nowS)
    {
        (Segment leg, double fastestHz) = _shanks.Select(shank => (shank.Segment, Hz: shank.SuspectHz()))
            .MaxBy(shank => shank.Hz);
        if (fastestHz > FastestStepHz)
        {
            (_lastHitS, _misses, _hits, _sumHz) = (nowS, 0, _hits + 1, _sumHz + fastestHz);
            if (!log.IsFrozen)
            {
                log.Begin(nowS - OnsetLagS, nowS, leg);
            }
        }
        else if (log.IsFrozen && ++_misses == MissesToEnd)
        {
            End(nowS);
        }
    }

    private void End(double nowS)
    {
        log.End(Math.Min(nowS, _lastHitS + DecisionS), "frequency", _sumHz / _hits);
        (_hits, _sumHz) = (0, 0);
    }

    private sealed class Shank(Segment segment)
    {
        private readonly CausalLowPass _smoothed = new(AntiAliasHz, AccelFrame.RateHz);
        private readonly ActivityValue _activity = new(RateHz);
        private readonly Window<double> _valuesG = new(SpectrumSamples);

        public Segment Segment => segment;

        public void Add(Vec3 accelMps2, bool isSampled)
        {
            Vec3 smoothedMps2 = _smoothed.Next(accelMps2);
            if (!isSampled)
            {
                return;
            }

            double valueG = _activity.Next(smoothedMps2);
            _valuesG.Add(valueG);
            if (double.IsNaN(valueG))
            {
                _valuesG.Clear();
            }
        }

        /// <summary>The dominant frequency, or 0 if neither of his first two tests is suspicious.</summary>
        public double SuspectHz()
        {
            if (!_valuesG.IsFull)
            {
                return 0;
            }

            ReadOnlySpan<double> newestG = _valuesG.Values[^TestSamples..];
            return Frequency.Peaks(newestG).Count > MostPeaks || ShakeS(newestG) > LongestShakeS
                ? Frequency.ByFft(_valuesG.Values, RateHz)
                : 0;
        }
    }
}
