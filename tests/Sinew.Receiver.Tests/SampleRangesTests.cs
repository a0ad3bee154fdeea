using CsCheck;

namespace Sinew.Receiver.Tests;

public class SampleRangesTests
{
    private static readonly Gen<SampleRange> AnyRange =
        Gen.Select(Gen.Int[0, 100], Gen.Int[1, 12], (first, count) => new SampleRange(first, first + count));

    [Fact]
    public void It_agrees_with_a_plain_set() => Gen.Select(AnyRange.Array[0, 15], AnyRange).Holds(
        given =>
        {
            (SampleRange[] added, SampleRange asked) = given;
            var ranges = new SampleRanges();
            Array.ForEach(added, ranges.Add);
            HashSet<int> set = [.. added.SelectMany(Numbers)];

            Assert.Equal(Numbers(asked).Except(set), ranges.HolesIn(asked).SelectMany(Numbers));
            Assert.Equal(set.Overlaps(Numbers(asked)), ranges.Overlaps(asked));
            Assert.Equal(set.Count(sample => !set.Contains(sample - 1)), ranges.RangeCount);
        },
        cases: 2000);

    [Fact]
    public void The_replay_window_lets_each_counter_through_once_across_the_wrap() =>
        Gen.Int[-60, 60].Array[1, 100].Holds(offsets =>
        {
            var window = new ReplayWindow(int.MaxValue);
            HashSet<int> seen = [];

            Assert.All(
                offsets, offset => Assert.Equal(seen.Add(offset), window.Admit(unchecked(int.MaxValue + offset))));
            Assert.False(window.Admit(int.MaxValue - 200));
        });

    private static IEnumerable<int> Numbers(SampleRange range) => Enumerable.Range(range.First, range.Count);
}
