using System;
using Sinew.Core.Records;
using Sinew.Core.Wire;

namespace Sinew.Node.Link;

/// <summary>
/// The node's newest records, kept for sending again. It is a ring of pages that each fill one datagram, so a resend is
/// one copy, and no array is larger than the runtime allows. When it is full, the oldest page is overwritten.
/// </summary>
internal sealed class Outbox
{
    /// <summary>The number after the newest sample.</summary>
    public int EndSample;

    private readonly byte[][] _pages;
    private readonly int[] _lengths;
    private readonly int[] _firstSamples;
    private int _newest;
    private int _pagesInUse = 1;

    /// <param name="recordBytes">The size of a usual record, at most.</param>
    public Outbox(int seconds, int recordsPerSecond, int recordBytes)
    {
        // One more for the page being filled, and one for rounding.
        int pageCount = seconds * recordsPerSecond / (WireFormat.MaxBodyBytes / recordBytes) + 2;
        _pages = new byte[pageCount][];
        _lengths = new int[pageCount];
        _firstSamples = new int[pageCount];
        for (int page = 0; page < pageCount; page++)
        {
            _pages[page] = new byte[WireFormat.MaxBodyBytes];
        }
    }

    public int OldestSample => _firstSamples[PageAt(0)];

    public void Add(RecordWriter record)
    {
        int page = _newest, length = record.Length, used = _lengths[page];
        if (used + length > WireFormat.MaxBodyBytes)
        {
            page = _newest = (page + 1) % _pages.Length;
            _pagesInUse += _pagesInUse < _pages.Length ? 1 : 0;
            _firstSamples[page] = record.FirstSample;
            used = 0;
        }

        Array.Copy(record.Buffer, 0, _pages[page], used, length);
        _lengths[page] = used + length;
        EndSample = record.EndSample;
    }

    /// <summary>Copies the page that holds a sample, or the oldest if that is gone, and gives its length.</summary>
    /// <param name="endSample">The number after the page's last sample.</param>
    public int CopyPage(int sample, byte[] target, int at, out int endSample)
    {
        int low = 0, high = _pagesInUse - 1;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            if (_firstSamples[PageAt(middle)] <= sample)
            {
                low = middle;
            }
            else
            {
                high = middle - 1;
            }
        }

        int page = PageAt(low);
        endSample = page == _newest ? EndSample : _firstSamples[PageAt(low + 1)];
        Array.Copy(_pages[page], 0, target, at, _lengths[page]);
        return _lengths[page];
    }

    /// <param name="age">0 for the oldest page.</param>
    private int PageAt(int age) => (_newest + 1 - _pagesInUse + age + _pages.Length) % _pages.Length;
}
