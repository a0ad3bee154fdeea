using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Sensing;

namespace Sinew.Motion.Tests.Analysis;

public sealed class ClockStartTests
{
    private static readonly string[] Instants =
        ["start", "end", "toe_off", "initial_contact", "seat_off", "detected_at"];

    // Whole minutes, since minutes.csv follows the clock's own.
    [Theory]
    [InlineData("fall", "pelvis thigh_l shank_l foot_l", 30)]
    [InlineData("sit-to-stand", "pelvis thigh_l shank_l", 30)]
    [InlineData("tremor", "hand_r forearm_r hand_l forearm_l", 40)]
    [InlineData("punches", "trunk forearm_r forearm_l", 20)]
    [InlineData("restless-night", "foot_r", 310)]
    public void Unix_time_and_time_below_zero_give_the_same_lists(string scenario, string worn, double seconds)
    {
        Segment[] segments = [.. worn.Split(' ').Select(name => Segment.FromName(name)!.Value)];
        Trial trial = IdealTrial.Of(Scenarios.Create(scenario, new Wearer(72, 1.75)), segments, new(), 0, seconds, 1);
        IReadOnlyList<ListTable> expected = From(trial, 0).Lists;
        Assert.Contains(expected, list => list.Name is "events" or "transfers" && list.RowCount > 0);

        foreach (double startS in new[] { 1_600_000_020.0, -600 })
        {
            IReadOnlyList<ListTable> found = From(trial, startS).Lists;

            Assert.Equal(expected.Select(ShapeOf), found.Select(ShapeOf));
            Assert.All(
                from pair in expected.Zip(found)
                from column in pair.First.Columns.Where(column => Instants.Contains(column.Name))
                from row in column.Numbers!.Zip(pair.Second[column.Name])
                select row,
                row => Assert.Equal(row.First, row.Second - startS, 0.06));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(5)]
    public void A_few_rows_of_any_channels_end_with_reasons(int rows)
    {
        Trial walk = Alignment.WornWalk.Record(1, wearing: new());
        ImuTrack[] few = [.. walk.Imus.Select((track, index) => new ImuTrack(track.Name, track.TimeS[..rows])
        {
            GyroRadPerS = index % 3 == 0 ? track.GyroRadPerS!.ToArray()[..rows] : null,
            AccelMps2 = index % 2 == 0 ? track.AccelMps2!.ToArray()[..rows] : null,
            MagUt = track.MagUt!.ToArray()[..rows],
        })];

        Assert.Contains(From(walk with { Imus = few }, 1.6e9).Summary.LeftOut, left => left.What == BodyTables.Angles);
    }

    private static (string, int) ShapeOf(ListTable list) => (list.Name, list.RowCount);

    private static TrialAnalysis From(Trial trial, double startS) => TrialAnalysis.Of(
        trial with
        {
            Imus = [.. trial.Imus.Select(track => track with { TimeS = [.. track.TimeS.Select(t => t + startS)] })],
        },
        OrientationMethods.Default);
}
