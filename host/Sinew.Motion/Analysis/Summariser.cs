using Sinew.Motion.Alignment;
using Sinew.Motion.Alignment.Placement;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Analysis;

/// <summary>Puts into words what an analysis did, and what more would add.</summary>
internal sealed class Summariser(Study study, IReadOnlyList<Slip> slips, IReadOnlyList<Outage> outages)
{
    public const string NeedsMass = "they need the wearer's mass; give --mass";

    private const double UsualInsoleScaleError = 0.3;

    private Trial Trial => study.Trial;

    private BodySignals Signals => study.Signals;

    private BodyModel Model => study.Model;

    public Summary Write(string filterName, string methodName) => new(
        Trial.Name,
        filterName,
        methodName,
        Trial.DurationS,
        Trial.Wearer.Id,
        Model.MassKg,
        Model.HeightM,
        Model.Alignment?.Stand is { IsStill: true } stand ? stand.MiddleS : null,
        [.. Trial.Sensors.Select(QualityOf)],
        Trial.Gaps,
        [.. Trial.Marks.Concat(slips.Select(slip => new TrialMark(slip.FromS, slip.ToS, slip.Segment.Name, "slipped")))
            .OrderBy(mark => mark.StartS)],
        study.Chain.Tables.Where(table => table.Name is BodyTables.Angles or BodyTables.Moments or BodyTables.Powers)
            .ToDictionary(table => table.Name, RangesOf),
        [.. SensorsLeftOut(), .. TablesLeftOut()],
        [
            .. Trial.Notes, .. Outages.Notes(outages), .. study.Chain.Notes, .. slips.Select(slip => slip.Report),
            .. Cautions(),
        ])
    {
        StartedUtc = Trial.StartedUtc,
    };

    private static IReadOnlyDictionary<string, ValueRange> RangesOf(ResultTable table) =>
        table.Columns.ToDictionary(column => column.Name, column => RangeOf(column.Values));

    private static ValueRange RangeOf(IReadOnlyList<double> values)
    {
        (double min, double max) = (double.PositiveInfinity, double.NegativeInfinity);
        for (int row = 0; row < values.Count; row++)
        {
            double value = values[row];
            (min, max) = double.IsFinite(value) ? (value < min ? value : min, value > max ? value : max) : (min, max);
        }

        return new(min, max);
    }

    private static bool IsAtOddsWithGravity(OrientedSensor sensor) => sensor is { IsFromDevice: true }
        && Vec3.Sum(sensor.Track.TimeS.Select(atS => sensor.At(atS).WorldForceAtMps2(Vec3.Zero))).Normalized().Z
            < Math.Cos(Math.PI / 6);

    private bool Has(string tableName) => study.Table(tableName) is not null;

    private SensorQuality QualityOf(SensorFacts facts)
    {
        IEnumerable<SampleFlags>? flags = Segment.FromName(facts.Name) switch
        {
            { Part: BodyPart.Insole } insole =>
                Signals.Insoles.GetValueOrDefault(insole.Side)?.Loads.Select(load => load.Flags),
            { } segment => Signals.Sensors.GetValueOrDefault(segment)?.Flags,
            null => null,
        };
        long? Count(SampleFlags doubt) => flags?.LongCount(sample => sample.HasFlag(doubt));
        return new(facts.Name, facts.Samples, facts.Missing, Count(SampleFlags.Clipped),
            Count(SampleFlags.MagneticDisturbance));
    }

    private IEnumerable<Omission> SensorsLeftOut() =>
    [
        .. Trial.Silent.Select(name => new Omission(name, "its node sent no samples")),
        .. from track in Trial.Imus
           let why = WhyUnused(track)
           where why is not null
           select new Omission(IsForDetectorsOnly(track) ? $"{track.Name}'s orientation" : track.Name, why),
    ];

    private bool IsForDetectorsOnly(ImuTrack track) =>
        track is { Segment: { } segment, GyroRadPerS: null, AccelMps2: not null }
        && !Signals.Sensors.ContainsKey(segment);

    private IEnumerable<Omission> TablesLeftOut() =>
        BodyTables.Names.Where(name => !Has(name)).Select(name => new Omission(name, WhyNo(name)));

    private string? WhyUnused(ImuTrack track) => track.Segment switch
    {
        null when Trial.IsFromNodes => "the kit gave it no segment; see \"sinew node assign\"",
        null => "its name is no segment's; say where it was worn with --place SENSOR=SEGMENT, such as "
            + "--place 00B421AF=thigh_l, or name the file thigh_l.csv",
        { } segment when !Signals.Sensors.ContainsKey(segment) =>
            "it needs both a gyro and an accelerometer, or orientations of its own",
        { } segment => Model.Alignment?.LeftOut.GetValueOrDefault(segment),
    };

    private string WhyNo(string tableName)
    {
        bool hasJoint = BodyTree.JointsAmong(Signals.Sensors.Keys.Union(Model.Segments)).Any();
        return (tableName == BodyTables.Powers ? BodyTables.Moments : tableName) switch
        {
            BodyTables.Forces or BodyTables.Moments when !Signals.LoadedSides.Any() =>
                "they need insoles or force plates",
            BodyTables.Angles or BodyTables.Positions when !hasJoint => "they need a sensor on each side of a joint",

            // A method that works joint by joint has a note for each one that it refused.
            BodyTables.Angles when !study.Chain.IsComplete => string.Join(" ", study.Chain.Notes).TrimEnd('.'),
            _ when !study.Chain.IsComplete => study.Chain.Notes[0].TrimEnd('.'),
            _ when hasJoint && Model.Alignment is null && Trial.Capture is null =>
                $"there is too little movement to align the sensors; {SelfCalibration.MovementAdvice}",
            BodyTables.Angles => "no joint has an aligned sensor on each side",
            BodyTables.Positions when Model.HeightM is not null || Model.Segments.Count == 0 =>
                "no joint has an aligned sensor on each side",
            BodyTables.Moments when Signals.WithoutAccelerometer.Any(BodyTree.IsInLeg) =>
                "they need accelerometers on the foot and shank; orientations do not give a segment's acceleration",
            BodyTables.Moments when hasJoint && Model.MassKg is null => NeedsMass,
            BodyTables.Moments => "they need aligned sensors on the foot and shank, and the centre of pressure",
            _ => "they need the wearer's height; give --height",
        };
    }

    private IEnumerable<string> Cautions()
    {
        if (Model.EstimatesShear(Signals))
        {
            yield return "Horizontal ground forces are estimated from the body's motion, not measured.";
        }
        else if (Has(BodyTables.Moments) && !Signals.MeasuresShear)
        {
            yield return "Joint loads rest on the vertical ground force alone, which is poor for the knee and hip "
                + "in walking. The whole chain with the load on both feet adds the horizontal force.";
        }

        if (Has(BodyTables.Moments) && Model.Alignment?.Stand.IsStill == false)
        {
            yield return "Each degree by which a leg's zero is off moves its knee and hip moments by about 5 N·m.";
        }

        if (Has(BodyTables.Moments) && Signals.Plates.Count > 0 && Trial.Capture is null)
        {
            yield return "Where a foot stood on its force plate is estimated from how the load rolled.";
        }

        foreach (InsoleTrack insole in Signals.Insoles.Values.Where(insole => insole.DeadCells.Count > 0))
        {
            string cells = string.Join(", ", insole.DeadCells.Select(cell => cell + 1));
            yield return $"On insole{insole.Side.Suffix()}, neighbours stood in for these dead cells: {cells}.";
        }

        foreach (InsoleTrack insole in Trial.Insoles.Where(own => SilentInsoles.Find(own, Trial.Insoles).Length > 0))
        {
            yield return $"Where insole{insole.Side.Suffix()} felt nothing while the other foot took steps, its load "
                + "is left empty. Was it unplugged, or out of its shoe?";
        }

        foreach (PlateTrack plate in Signals.Plates.Values.Where(plate => !plate.HasCentre && Has(BodyTables.Moments)))
        {
            yield return $"The force plates give foot{plate.Side.Suffix()} no centre of pressure, which takes both px "
                + "and py, so that leg has no moments in stance.";
        }

        if (Has(BodyTables.Positions) && !Model.HasBothLegs && Trial.Capture is null)
        {
            yield return "Without the pelvis and both legs the body cannot travel: positions hang from its top joint.";
        }

        if (Math.Abs(Model.InsoleScale - 1) > UsualInsoleScaleError)
        {
            yield return FormattableString.Invariant(
                $"The insoles had to be scaled by {Model.InsoleScale:F2} to read the weight; check mass and fit.");
        }

        if (Signals.Sensors.GetValueOrDefault(Segment.Pelvis) is { Track.MagUt: null, IsFromDevice: false }
            && Model.HasBothLegs && Has(BodyTables.Positions))
        {
            yield return "The pelvis has no magnetometer, so the world's x and y point anywhere, and drift slowly.";
        }

        foreach (OrientedSensor sensor in Signals.Sensors.Values.Where(IsAtOddsWithGravity))
        {
            yield return $"By its own orientations, the accelerometer of {sensor.Track.Name} does not point up. They "
                + "must turn the sensor into a world with z up; if they do not, its results are wrong.";
        }

        foreach (SensorFacts restarted in Trial.Sensors.Where(sensor => sensor.Restarts > 0))
        {
            yield return $"The node on {restarted.Name} restarted, and had to find its heading again.";
        }
    }
}
