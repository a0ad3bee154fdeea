using Sinew.Motion.Results;

namespace Sinew.Dashboard.Live;

/// <summary>
/// Frames for browsers to take at their own pace. Nothing is queued for any of them, so a slow one misses frames and
/// holds up nobody.
/// </summary>
internal sealed class RecentFrames
{
    // Every fourth of 100 a second is smooth to the eye, and leaves the Wi-Fi to the nodes.
    private const int Thinning = 4;
    private const int Capacity = 200;

    private readonly BodyFrame[] _ring = new BodyFrame[Capacity];
    private readonly Lock _lock = new();
    private long _offered;
    private long _count;

    public void Offer(BodyFrame frame)
    {
        lock (_lock)
        {
            if (_offered++ % Thinning == 0)
            {
                _ring[_count++ % Capacity] = frame;
            }
        }
    }

    /// <param name="taken">How many frames the caller has had or missed; it is brought up to date.</param>
    internal List<BodyFrame> Since(ref long taken)
    {
        lock (_lock)
        {
            List<BodyFrame> frames = [];
            for (taken = Math.Max(taken, _count - Capacity); taken < _count; taken++)
            {
                frames.Add(_ring[taken % Capacity]);
            }

            return frames;
        }
    }
}
