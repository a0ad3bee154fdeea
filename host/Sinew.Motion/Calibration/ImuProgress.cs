using Sinew.Motion.Calibration.Inertial;
using Sinew.Motion.Calibration.Magnetic;
using Sinew.Motion.Calibration.Maths;

namespace Sinew.Motion.Calibration;

/// <summary>How far a procedure has come, found without a fit so that it can be asked several times a second.</summary>
internal sealed class ImuProgress(RawImu raw)
{
    public const int WantedPoses = FreePositions.GoodPoseCount;
    public const int WantedCells = FieldFit.GoodCells;
    public const int WantedStillS = RestingBias.GoodS;

    // A rest is found in blocks, so its end trails the newest sample.
    private const double TrailS = 0.35;

    // A magnetometer's first reading comes later than the other triads'.
    private const int RowsBeforeField = 100;

    private readonly Handling _handling = new(raw);

    /// <summary>Still poses in different directions.</summary>
    public int Poses => _handling.DistinctUps().Count;

    /// <summary>The direction that is furthest from all poses so far, such as "+x" or "+y-z".</summary>
    public string WantedUp => Directions.Name(FreePositions.Emptiest(_handling.DistinctUps()));

    /// <summary>How long the sensor has been still now; 0 if it is moving.</summary>
    public double StillS =>
        _handling.Rests is [.., var last] && _handling.Raw.TimeS[^1] - _handling.Raw.TimeS[last.End - 1] < TrailS
            ? last.DurationS
            : 0;

    /// <summary>Whether it has been still for long enough to count as a pose.</summary>
    public bool IsPosed => StillS > 0 && _handling.Rests[^1].IsPose;

    /// <summary>Of the sphere's 72 cells, those that the field has been in; null without a magnetometer.</summary>
    public int? FieldCells => raw.Mag is not null ? FieldFit.CellsCovered(raw.Mag)
        : raw.TimeS.Length < RowsBeforeField ? 0
        : null;

    public IReadOnlyList<string> MissingFaces => [.. SixFaces.MissingFaces(_handling).Select(Directions.Name)];

    /// <summary>The axes without a full turn, for readings in rad/s.</summary>
    public IReadOnlyList<char> MissingTurns =>
        SixFaces.MissingAxes(
            FullTurns.Find(_handling.MovesBetween(_handling.Rests), _handling.RoughAccel, radPerUnit: 1));
}
