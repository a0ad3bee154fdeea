using System;
using Sinew.Core.Wire;

namespace Sinew.Node.Link;

/// <summary>The ranges that the host last asked for, gone through in passes from the oldest to the newest.</summary>
internal sealed class WantedSamples
{
    public const int None = -1;

    // The host's next list can be this late, and until then it still asks for what is already on its way.
    private const long RestBetweenPassesUs = 600_000;

    private readonly byte[] _ranges = new byte[WireFormat.MaxWantedRanges * WireFormat.WantedRangeBytes];
    private int _rangeBytes;
    private int _sentTo;
    private long _nextPassUs;

    public void Replace(byte[] acknowledgement, int rangeBytes)
    {
        Array.Copy(acknowledgement, WireFormat.WantedAt, _ranges, 0, rangeBytes);
        _rangeBytes = rangeBytes;
    }

    /// <summary>The first sample that is wanted, kept, and not yet sent in this pass; or <see cref="None"/>.</summary>
    public int Next(long nowUs, int oldestSample, int endSample)
    {
        int from = _sentTo > oldestSample ? _sentTo : oldestSample;
        for (int at = 0; at < _rangeBytes; at += WireFormat.WantedRangeBytes)
        {
            if (BigEndian.ReadInt32(_ranges, at + 4) > from)
            {
                int first = BigEndian.ReadInt32(_ranges, at);
                int next = first > from ? first : from;
                if (next < endSample)
                {
                    return next;
                }
            }
        }

        _sentTo = nowUs >= _nextPassUs ? 0 : _sentTo;
        return None;
    }

    public void MarkSent(int endSample, long nowUs)
    {
        // Timed from the start of a pass, so that a stream of new holes cannot keep the old ones waiting.
        _nextPassUs = _sentTo == 0 ? nowUs + RestBetweenPassesUs : _nextPassUs;
        _sentTo = endSample;
    }
}
