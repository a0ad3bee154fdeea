using Sinew.Motion.Analysis;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;
using Sinew.Simulator.Hardware.Chips;

namespace Sinew.Motion.Tests.Analysis;

public class RestartTests
{
    private const double RestartS = 7;

    [Theory]
    [InlineData(ChipModel.Icm20948, "smooth", 1.5, 4)]
    [InlineData(ChipModel.Icm20948, "node", 3, 8)]
    [InlineData(ChipModel.Mpu6500, "smooth", 1.5, 8)]
    [InlineData(ChipModel.Mpu6500, "node", 3, 8)]
    internal void A_node_that_restarts_in_mid_walk_keeps_its_place_and_finds_its_heading(
        ChipModel chip, string filter, double flexionDeg, double rotationDeg)
    {
        var walk = new SimulatedTrial("walk", seed: 4, chip: chip, meanwhile: bench =>
        {
            bench.Nodes.RunUntil(RestartS);
            bench.Nodes.Nodes.First(node => node.Placement.Name == "shank_l").Restart();
        });

        TrialAnalysis analysis =
            TrialAnalysis.Of(walk.Heard(), OrientationMethods.All.First(way => way.Name == filter));

        TrialMark restart = Assert.Single(analysis.Summary.Marks);
        Assert.Equal(("shank_l", "restarted", RestartS), (restart.Sensor, restart.Text, Math.Round(restart.StartS)));
        ResultTable angles = analysis["angles"];
        int silent = Array.FindIndex(angles.TimeS, t => t > RestartS + 1);
        Assert.Equal(
            (double.NaN, true), (angles["knee_flexion_l"][silent], angles.Flags![silent].HasFlag(SampleFlags.Gap)));

        // From three seconds after it is back.
        ResultTable after = angles with
        {
            Columns = [.. angles.Columns.Select(column => column with
            {
                Values = [.. column.Values.Zip(angles.TimeS, (value, t) => t > restart.EndS + 3 ? value : double.NaN)],
            })],
        };
        Assert.InRange(walk.RmsError(after, "knee_flexion_l"), 0, flexionDeg);
        Assert.InRange(walk.RmsError(after, "knee_internal_rotation_l"), 0, rotationDeg);
    }
}
