using Sinew.Motion.Body;
using Sinew.Motion.Detectors.Features;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Detectors.Activity;

/// <summary>Calibrates each sensor's noise gate: its largest activity value in its quietest five seconds.</summary>
internal sealed class NoiseFinder(DetectorSetup setup) : IDetector
{
    private const int StretchFrames = 5 * AccelFrame.RateHz;

    // No sensor is this noisy: its wearer never kept still.
    private const double MostNoiseG = 0.05;

    private readonly Heard[] _sensors = [.. setup.RatesHz.Keys.Select(segment => new Heard(segment))];

    /// <summary>Of the sensors that were still at some time.</summary>
    public Dictionary<Segment, double> NoiseG => _sensors.Where(sensor => sensor.QuietestG < MostNoiseG)
        .ToDictionary(sensor => sensor.Segment, sensor => sensor.QuietestG);

    public void Add(AccelFrame frame)
    {
        foreach (Heard sensor in _sensors)
        {
            sensor.Add(frame);
        }
    }

    public void Pause(double atS) => Array.ForEach(_sensors, sensor => sensor.Interrupt());

    private sealed class Heard(Segment segment)
    {
        private readonly ActivityValue _ungated = new(AccelFrame.RateHz, noiseG: 0);
        private double _largestG;
        private int _frames;

        public Segment Segment => segment;

        public double QuietestG { get; private set; } = double.MaxValue;

        public void Add(AccelFrame frame) => Take(_ungated.Next(frame[segment]));

        public void Interrupt() => Take(_ungated.Next(Vec3.NaN));

        private void Take(double valueG)
        {
            (_largestG, _frames) = double.IsNaN(valueG) ? (0, 0) : (Math.Max(_largestG, Math.Abs(valueG)), _frames + 1);
            if (_frames == StretchFrames)
            {
                (QuietestG, _largestG, _frames) = (Math.Min(QuietestG, _largestG), 0, 0);
            }
        }
    }
}
