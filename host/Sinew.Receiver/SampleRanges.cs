namespace Sinew.Receiver;

/// <param name="End">The number after the last sample.</param>
internal readonly record struct SampleRange(int First, int End)
{
    public int Count => End - First;
}

/// <summary>A set of sample numbers, as sorted ranges that neither touch nor overlap.</summary>
internal sealed class SampleRanges
{
    private readonly List<SampleRange> _ranges = [];

    public int RangeCount => _ranges.Count;

    public bool Overlaps(SampleRange range) =>
        FirstEndingAfter(range.First) is var index && index < _ranges.Count && _ranges[index].First < range.End;

    public void Add(SampleRange range)
    {
        int first = FirstEndingAfter(range.First - 1), last = first;
        for (; last < _ranges.Count && _ranges[last].First <= range.End; last++)
        {
            range = new(Math.Min(range.First, _ranges[last].First), Math.Max(range.End, _ranges[last].End));
        }

        _ranges.RemoveRange(first, last - first);
        _ranges.Insert(first, range);
    }

    /// <summary>The parts of a range that are not in the set, in order.</summary>
    public IEnumerable<SampleRange> HolesIn(SampleRange range)
    {
        int next = range.First;
        for (int index = FirstEndingAfter(next); next < range.End; index++)
        {
            SampleRange have = index < _ranges.Count ? _ranges[index] : new(range.End, range.End);
            if (have.First > next)
            {
                yield return new SampleRange(next, Math.Min(have.First, range.End));
            }

            next = have.End;
        }
    }

    private int FirstEndingAfter(int sample)
    {
        int low = 0;
        for (int high = _ranges.Count; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = _ranges[middle].End > sample ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
