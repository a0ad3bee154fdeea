using MathNet.Numerics.Statistics;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Orientation.Slajpah;
using Sinew.Motion.Signals;
using Sinew.Simulator.Rigs;

namespace Sinew.Validation.Orientation;

/// <summary>Šlajpah's experiment with a pendulum and a coil, simulated, beside his measurements.</summary>
internal sealed class PendulumTable : IAccuracyTable
{
    private const int RunCount = 3;

    private static readonly (string Name, Vec3 FieldUt)[] Coils =
    [
        ("off", Vec3.Zero),
        ("north", Pendulum.DoublingFieldUt(Vec3.UnitY)),
        ("vertical", Pendulum.DoublingFieldUt(-Vec3.UnitZ)),
        ("east", Pendulum.DoublingFieldUt(Vec3.UnitX)),
    ];

    /// <summary>The medians of Šlajpah (2015), whose x, y and z are north, up and east.</summary>
    private static readonly string[][] Published =
    [
        ["Šlajpah (2015), plain", "1.6 / 4.8 / 1.7", "16.3 / 138.4 / 17.2", "2.7 / 25.5 / 8.1", "10.1 / 87.6 / 17.7"],
        ["Šlajpah (2015), compensated", "1.6 / 4.4 / 1.6", "0.9 / 5.8 / 1.3", "1.1 / 8.3 / 1.4", "1.6 / 8.5 / 1.8"],
    ];

    public string Name => "pendulum";

    public void Print(Request request, TextWriter output)
    {
        (string Label, IOrientationMethod Method)[] methods =
        [
            ("plain, with lever arm", new SlajpahMethod { LeverArmM = Pendulum.LeverArmM, Compensates = false }),
            ("compensated, with lever arm", new SlajpahMethod { LeverArmM = Pendulum.LeverArmM }),
            .. OrientationMethods.All.Select(method => (method.Name, method)),
        ];
        output.WriteTable(
            "Pendulum: median error about north / up / east, in degrees",
            ["Filter", .. Coils.Select(coil => $"coil {coil.Name}")],
            Published.Concat(methods
                .Where(row => request.Wants(row.Method.Name))
                .Select(row => Coils.Select(coil => Score(row.Method, coil.FieldUt)).Prepend(row.Label))));
    }

    /// <summary>Over the half of each run in which the coil is on, or would be.</summary>
    private static string Score(IOrientationMethod method, Vec3 coilFieldUt)
    {
        var pendulum = new Pendulum { CoilFieldUt = coilFieldUt };
        Vec3[] errorsRad = [.. Enumerable.Range(1, RunCount).Select(pendulum.Record).SelectMany(Errors)];
        return $"{MedianDeg(Vec3.UnitY):F1} / {MedianDeg(Vec3.UnitZ):F1} / {MedianDeg(Vec3.UnitX):F1}";

        IEnumerable<Vec3> Errors(ImuTrack track) => track.TimeS
            .Zip(method.Estimate(track).SensorToWorld)
            .Where(row => pendulum.CoilLevelAt(row.First) == 1)
            .Select(row => (row.Second * Pendulum.SensorToWorldAt(row.First).Inverse).ToRotationVector());

        double MedianDeg(Vec3 axis) =>
            double.RadiansToDegrees(errorsRad.Select(error => Math.Abs(error.Dot(axis))).Median());
    }
}
