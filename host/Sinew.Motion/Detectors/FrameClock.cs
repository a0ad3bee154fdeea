using Sinew.Motion.Signals;

namespace Sinew.Motion.Detectors;

/// <summary>Feeds detectors with even frames: a whole recording at once, or a live one piece by piece.</summary>
internal sealed class FrameClock(IReadOnlyList<IDetector> detectors, AccelFrame frame)
{
    // A shorter silence of all sensors reaches the detectors as unknown readings.
    private const int LongestSilenceFrames = AccelFrame.RateHz;

    private long? _next;
    private long? _lastHeard;

    /// <summary>The instant of the next frame; nothing before it is needed again.</summary>
    public double NextS => _next * AccelFrame.StepS ?? double.MinValue;

    public void RunThrough(IReadOnlyList<AccelSource> sources)
    {
        Advance(sources, sources.Max(source => source.TimeS[^1]));
        Pause();
    }

    public void Advance(IReadOnlyList<AccelSource> sources, double toS)
    {
        while ((_lastHeard is null ? FirstHeard(sources) : _next) is { } next && next * AccelFrame.StepS <= toS)
        {
            (frame.AtS, _next) = (next * AccelFrame.StepS, next + 1);
            _lastHeard = Fill(sources) ? next : _lastHeard ?? next;
            foreach (IDetector detector in detectors)
            {
                detector.Add(frame);
            }

            if (next - _lastHeard >= LongestSilenceFrames)
            {
                Pause();
            }
        }
    }

    public void Pause()
    {
        if (_lastHeard is { } last)
        {
            _lastHeard = null;
            foreach (IDetector detector in detectors)
            {
                detector.Pause(last * AccelFrame.StepS);
            }
        }
    }

    /// <summary>Skips a silence in one go, so that a stamp a year ahead costs nothing.</summary>
    private long? FirstHeard(IReadOnlyList<AccelSource> sources) => sources.Min(source =>
    {
        int row = Timing.FirstRowFrom(source.TimeS, NextS);
        return row < source.TimeS.Length
            ? Math.Max(_next ?? long.MinValue, (long)Math.Ceiling(source.TimeS[row] / AccelFrame.StepS))
            : (long?)null;
    });

    private bool Fill(IReadOnlyList<AccelSource> sources)
    {
        bool isHeard = false;
        frame.ForgetReadings();
        foreach (AccelSource source in sources)
        {
            isHeard |= (frame[source.Segment] = source.At(frame.AtS)).IsFinite;
        }

        return isHeard;
    }
}
