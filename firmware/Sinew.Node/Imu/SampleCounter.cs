namespace Sinew.Node.Imu;

/// <summary>Numbers a chip's samples, and measures their true period against the board's crystal.</summary>
internal sealed class SampleCounter(float nominalPeriodS)
{
    // A count is up to one period late, so a shorter span would be no better than the data sheet.
    private const long ShortestSpanUs = 2_000_000;

    // Long enough for 0.01 %, short enough to follow the chip's temperature.
    private const long LongestSpanUs = 200_000_000;

    /// <summary>The number of the next sample.</summary>
    public int Next;

    /// <summary>How often numbers had to be skipped.</summary>
    public int Run;

    public float PeriodS = nominalPeriodS;

    private long _countedUs;
    private long _spanStartUs;
    private int _spanStartSample;
    private long _trustedSpanUs = ShortestSpanUs;
    private bool _spanOpen;

    /// <summary>Counts samples that had all been taken by <paramref name="nowUs"/>.</summary>
    /// <param name="isNewest">Whether the chip has taken none since.</param>
    public void Count(int samples, long nowUs, bool isNewest)
    {
        Next += samples;
        _countedUs = isNewest || _countedUs == 0 ? nowUs : _countedUs + (long)(samples * PeriodS * 1e6f);
        if (!_spanOpen && isNewest)
        {
            _spanOpen = true;
            _spanStartUs = nowUs;
            _spanStartSample = Next;
        }
    }

    /// <summary>Passes over the numbers of the samples lost since the last count, and gives the time lost.</summary>
    public float SkipTo(long nowUs)
    {
        float lostS = (nowUs - _countedUs) * 1e-6f;
        Next += 1 + (int)(lostS / PeriodS);
        _countedUs = nowUs;

        // The skip is an estimate, so no measurement may reach across it.
        _spanOpen = false;
        Run++;
        return lostS;
    }

    public void MeasurePeriod()
    {
        long spanUs = _countedUs - _spanStartUs;
        if (!_spanOpen || spanUs < _trustedSpanUs)
        {
            return;
        }

        PeriodS = spanUs * 1e-6f / (Next - _spanStartSample);

        // A new span takes over only when it is nearly as good as the one before it.
        _trustedSpanUs = spanUs < 2 * ShortestSpanUs ? ShortestSpanUs : spanUs / 2;
        _spanOpen = spanUs < LongestSpanUs;
    }
}
