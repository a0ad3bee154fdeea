using MathNet.Numerics;
using Sinew.Files;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Validation.Loads;

/// <summary>
/// Single steps of a second each, with no stand. One is too short to orient or align a sensor from, so they are
/// analysed as one trial with gaps, from the sensors' own orientations.
/// </summary>
internal sealed class TreadmillSteps
{
    private const double SpacingS = 3;

    private readonly string[] _folders;
    private readonly ResultTable _moments;

    public TreadmillSteps(string root, WearerDetails wearer)
    {
        _folders = [.. Directory.GetDirectories(root).Order(StringComparer.Ordinal)];
        Trial[] steps = [.. _folders.Select(path => Input.Read(path))];
        NumberTable[] orientations =
            [.. _folders.Select(folder => NumberTable.Read(Path.Combine(folder, "device_orientation.csv.gz")))];
        double[] timeS =
            [.. steps.SelectMany((step, index) => step.Imus[0].TimeS.Select(atS => atS + index * SpacingS))];
        ImuTrack Joined(IEnumerable<ImuTrack> parts, string name) => new(name, timeS)
        {
            GyroRadPerS = [.. parts.SelectMany(part => part.GyroRadPerS!)],
            AccelMps2 = [.. parts.SelectMany(part => part.AccelMps2!)],
            DeviceOrientation = [.. orientations.SelectMany(table => table.Rotations($"{name}_"))],
            Flags = new SampleFlags[timeS.Length],
        };

        var joined = new Trial("treadmill")
        {
            Imus = [.. steps.SelectMany(step => step.Imus).GroupBy(track => track.Name)
                .Select(parts => Joined(parts, parts.Key))],
            Plates = [new PlateTrack(Side.Right, timeS, [.. steps.SelectMany(step => step.Plates[0].Loads)])],
            Wearer = wearer,
            IsFromNodes = true,
        };
        _moments = TrialAnalysis.Of(joined, new NodeFilterMethod())[BodyTables.Moments];
    }

    /// <summary>Each instant of stance. The reference is external, and has the ground force's part alone.</summary>
    public (double EstimateNm, double ReferenceNm)[] Knee(string direction)
    {
        var estimate = Interpolate.Linear(_moments.TimeS, _moments[$"knee_{direction}_r"]);
        return
        [
            .. from step in _folders.Index()
               let reference = NumberTable.Read(Path.Combine(step.Item, "reference", "moments.csv"))
               from row in reference["t"].Zip(reference[$"knee_external_{direction}_r"], reference["stance"])
               where row.Third > 0
               select (-estimate.Interpolate(row.First + step.Index * SpacingS), row.Second),
        ];
    }
}
