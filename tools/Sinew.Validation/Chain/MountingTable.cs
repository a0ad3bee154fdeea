using Sinew.Motion.Orientation;
using Sinew.Motion.Results;
using Sinew.Simulator.Sensing;

namespace Sinew.Validation.Chain;

/// <summary>Whether the results of real recordings depend on how the sensors were strapped on.</summary>
internal sealed class MountingTable : IAccuracyTable
{
    private const int Seeds = 3;

    public string Name => "mounting";

    public void Print(Request request, TextWriter output) => output.WriteTable(
        $"Mounting: the largest change of any angle at any instant, in degrees, over {Seeds} random mountings",
        ["trial", "change"],
        JointTrial.AllIn(request.Folder("joints"))
            .Select(string[] (given) => [given.Trial.Name, $"{LargestChangeDeg(given):F3}"]));

    private static double LargestChangeDeg(JointTrial given)
    {
        ResultTable worn = given.Angles(OrientationMethods.Default)!;
        IEnumerable<double> changesDeg =
            from seed in Enumerable.Range(1, Seeds)
            let turned = (given with { Trial = given.Trial.Remounted(seed), Pose = given.Pose?.Remounted(seed) })
                .Angles(OrientationMethods.Default)!
            from column in worn.Columns
            from row in column.Values.Zip(turned[column.Name])
            where double.IsFinite(row.First)
            select Math.Abs(Math.IEEERemainder(row.First - row.Second, 360));
        return changesDeg.Aggregate(Math.Max);
    }
}
