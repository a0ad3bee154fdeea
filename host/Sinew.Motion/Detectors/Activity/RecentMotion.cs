using Sinew.Motion.Body;
using Sinew.Motion.Detectors.Features;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Detectors.Activity;

/// <summary>One sensor's last four seconds, thinned to 25 Hz: a few strides, which is all that gait needs.</summary>
internal sealed class RecentMotion(Segment segment)
{
    public const int RateHz = 25;
    public const int LengthS = 4;
    public const int Length = LengthS * RateHz;

    /// <summary>A shorter silence is cut out, so that a link that stutters does not cost every window.</summary>
    public const double LongestGapS = 2;

    private const int FramesPerReading = AccelFrame.RateHz / RateHz;

    private readonly Window<Vec3> _readingsMps2 = new(Length);
    private readonly Movement _movement = new();
    private Vec3 _sumMps2;
    private int _frames;
    private double _heardAtS;

    public Segment Segment => segment;

    public bool IsFull => _readingsMps2.IsFull;

    /// <summary>The direction of the mean reading.</summary>
    public Vec3 Up => Series.Mean(_readingsMps2.Values).Normalized();

    public void Add(AccelFrame frame)
    {
        if (frame.AtS - _heardAtS > LongestGapS)
        {
            _readingsMps2.Clear();
            (_sumMps2, _frames) = (Vec3.Zero, 0);
        }

        if (frame[segment] is not { IsFinite: true } accelMps2)
        {
            return;
        }

        (_sumMps2, _heardAtS) = (_sumMps2 + accelMps2, frame.AtS);
        if (++_frames == FramesPerReading)
        {
            _readingsMps2.Add(_sumMps2 / FramesPerReading);
            (_sumMps2, _frames) = (Vec3.Zero, 0);
        }
    }

    /// <summary>Of a full window. It holds until the next call.</summary>
    public Movement Describe()
    {
        _movement.Load(_readingsMps2.Values);
        return _movement;
    }

    /// <summary>NaN until upright is known.</summary>
    public double LeanDeg(AccelFrame frame) => Vec3.AngleDeg(frame.Upright(segment), Up);
}
