using MathNet.Numerics;
using MathNet.Numerics.Interpolation;
using MathNet.Numerics.Statistics;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;

namespace Sinew.Validation.Loads;

/// <summary>A trial's joint moments against another program's.</summary>
internal sealed class MomentErrors(Trial trial, double massKg, string folder)
{
    private readonly NumberTable _reference = NumberTable.Read(Path.Combine(folder, "reference", "moments.csv"));
    private readonly ResultTable _moments = TrialAnalysis.Of(
        trial with { Wearer = new WearerDetails(MassKg: massKg).Or(trial.Wearer) },
        OrientationMethods.Default)[BodyTables.Moments];

    /// <summary>As insoles would have it: the vertical force and its centre alone.</summary>
    public static Trial WithoutShear(Trial trial) => trial with
    {
        Plates = [.. trial.Plates.Select(plate => new PlateTrack(plate.Side, plate.TimeS, [.. plate.Loads.Select(load =>
            new PlateLoad(Vec3.NaN with { Z = load.ForceN.Z }, load.CentreM, Vec3.Zero))]))],
    };

    /// <summary>RMS at the reference's instants, on the worse of its sides; NaN if it lacks the moment.</summary>
    public double WorseSideNm(string moment) => _reference.ColumnNames
        .Where(column => column.StartsWith(moment, StringComparison.Ordinal))
        .Select(column =>
        {
            IInterpolation estimate = Interpolate.Linear(_moments.TimeS, _moments[column]);
            return _reference["t"].Zip(_reference[column], (atS, expected) => estimate.Interpolate(atS) - expected)
                .RootMeanSquare();
        })
        .DefaultIfEmpty(double.NaN)
        .Aggregate(Math.Max);
}
