using Sinew.Motion.Body;
using Sinew.Motion.Detectors.Features;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Detectors.Activity;

/// <summary>A sensor's mean activity over some time, on Niazmand's (2012) scale, where jogging is about 100.</summary>
internal readonly record struct Effort(double RecordedS, double Level)
{
    /// <summary>The level is NaN if nothing was recorded.</summary>
    public static Effort Over(IEnumerable<Effort> parts)
    {
        Effort[] heard = [.. parts.Where(part => part.RecordedS > 0)];
        double recordedS = heard.Sum(part => part.RecordedS);
        return new(recordedS, heard.Sum(part => part.RecordedS * part.Level) / recordedS);
    }
}

/// <summary>One sensor's part of a minute. A pause divides it into two.</summary>
internal sealed record MinutePart(double StartS, Segment Sensor, Effort Effort) : Detection;

/// <summary>Averages the positive activity values of every sensor over each minute of the clock.</summary>
internal sealed class MinuteLog(DetectorSetup setup, Action<Detection> announce) : IDetector
{
    public const double MinuteS = 60;

    // The thesis omits its constant. This is about the mean at the waist in a jog.
    private const double JoggingG = 0.3;

    private readonly Tally[] _sensors =
        [.. setup.RatesHz.Keys.Select(segment => new Tally(segment, setup.NoiseOfG(segment)))];

    private double _startS;

    public static double StartOfMinuteS(double atS) => Math.Floor(atS / MinuteS) * MinuteS;

    public void Add(AccelFrame frame)
    {
        double startS = StartOfMinuteS(frame.AtS);
        if (startS != _startS)
        {
            EndMinute();
            _startS = startS;
        }

        foreach (Tally sensor in _sensors)
        {
            sensor.Add(frame[sensor.Segment]);
        }
    }

    public void Pause(double atS)
    {
        EndMinute();
        Array.ForEach(_sensors, sensor => sensor.Add(Vec3.NaN));
    }

    private void EndMinute()
    {
        foreach (Tally sensor in _sensors)
        {
            if (sensor.Take() is { RecordedS: > 0 } effort)
            {
                announce(new MinutePart(_startS, sensor.Segment, effort));
            }
        }
    }

    private sealed class Tally(Segment segment, double noiseG)
    {
        private readonly ActivityValue _value = new(AccelFrame.RateHz, noiseG);
        private double _sumG;
        private int _heard, _valued;

        public Segment Segment => segment;

        public void Add(Vec3 accelMps2)
        {
            _heard += accelMps2.IsFinite ? 1 : 0;
            if (_value.Next(accelMps2) is var valueG and not double.NaN)
            {
                (_sumG, _valued) = (_sumG + Math.Max(0, valueG), _valued + 1);
            }
        }

        public Effort Take()
        {
            Effort effort = _valued == 0 ? default : new(_heard * AccelFrame.StepS, 100 * _sumG / _valued / JoggingG);
            (_sumG, _heard, _valued) = (0, 0, 0);
            return effort;
        }
    }
}
