using System.Text.RegularExpressions;
using Sinew.Files.Disk;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Signals;
using static System.FormattableString;

namespace Sinew.Files.Export;

/// <summary>Writes the sensors' orientations for OpenSim's OpenSense.</summary>
public static partial class StoExport
{
    private const double NodesRateHz = 100, StillWindowS = 0.5;

    private static readonly Dictionary<BodyPart, string> Bodies = new()
    {
        [BodyPart.Trunk] = "torso",
        [BodyPart.Thigh] = "femur",
        [BodyPart.Shank] = "tibia",
        [BodyPart.Foot] = "calcn",
        [BodyPart.UpperArm] = "humerus",
        [BodyPart.Forearm] = "radius",
    };

    /// <summary>Orients the trial's sensors, and writes them.</summary>
    /// <param name="options">
    /// Its filter is for sensors with a gyro and an accelerometer; others keep their own orientations. The stillest
    /// instant of its pose goes to a second file.
    /// </param>
    public static Exported Write(Trial trial, AnalysisOptions options, ExportTarget target) =>
        Write(trial, options.Filter, options.Pose, target);

    internal static Exported Write(Trial trial, IOrientationMethod filter, Trial? pose, ExportTarget target)
    {
        using DraftFiles drafts = target.NewDrafts();
        Orientations moving = OrientationsOf(trial, filter, target.ResampleHz);
        drafts.Write(target.Path, stream => Write(stream, moving, Enumerable.Range(0, moving.Grid.Count)));
        string placing = "OpenSense's IMU placer takes the first row for the model's default pose; if the wearer does "
            + "not stand so there, give a recording of the stand with --pose.";
        if (pose is not null)
        {
            Orientations standing = OrientationsOf(pose, filter, rateHz: null);
            drafts.Write(target.Beside("_pose"), stream => Write(stream, standing, [StillestRow(standing)]));
            placing = $"Give {target.Beside("_pose")} to OpenSense's IMU placer: it is the pose's stillest instant.";
        }

        return Exported.Commit(drafts,
        [
            .. moving.GapNotes, .. NotesOn(trial), placing,
            "The world's z is up: set sensor_to_opensim_rotations to -1.5707963 0 0, and the heading with "
                + "base_imu_label and base_heading_axis.",
        ]);
    }

    private static bool IsRaw(ImuTrack track) => track is { GyroRadPerS: not null, AccelMps2: not null };

    private static bool CanOrient(ImuTrack track) => IsRaw(track) || track.DeviceOrientation is not null;

    private static Orientations OrientationsOf(Trial trial, IOrientationMethod filter, double? rateHz)
    {
        TrialChecks.RequireRows(trial);
        var refusal = new InputException(
            $"{trial.Name} has no orientation to write; that takes a sensor with a gyro and an accelerometer, or one "
            + "that reports its own.");
        ImuTrack[] tracks = trial.Imus.Where(CanOrient).ToArray() is [_, ..] some ? some : throw refusal;
        EvenGrid grid =
            EvenGrid.Over([.. tracks.Select(track => track.TimeS)], rateHz ?? (trial.IsFromNodes ? NodesRateHz : null));
        Quat[] Resampled(ImuTrack track) => new Resampler(track.TimeS, grid).Rotations(
            !IsRaw(track) || (filter is NodeFilterMethod && trial.IsFromNodes)
                ? [.. track.DeviceOrientation!]
                : [.. filter.Estimate(track).SensorToWorld]);

        var (gaps, labels) = (new FilledGaps(grid), new SafeNames([]));
        (string, Quat[])[] sensors =
        [
            .. from sensor in tracks.Zip(Cores.Select(tracks, Resampled))
               let toWorld = gaps.Fill(sensor.First.Name, sensor.Second)
               where toWorld is not null
               select ($"{labels.Take(BodyOf(sensor.First))}_imu", toWorld),
        ];
        return sensors.Length > 0 ? new(grid, sensors, gaps.Notes(FilledGaps.Bridged)) : throw refusal;
    }

    private static string BodyOf(ImuTrack track) => track.Segment is not { } segment
        ? NotInLabel().Replace(track.Name is [.. var stem, '_', 'i', 'm', 'u'] ? stem : track.Name, "_")
        : Bodies.TryGetValue(segment.Part, out string? body) ? body + segment.Side.Suffix() : segment.Name;

    private static int StillestRow(Orientations standing)
    {
        int count = standing.Grid.Count, reach = Math.Min((int)(StillWindowS * standing.Grid.RateHz), (count - 1) / 2);
        double TurnRad(int from, int to) =>
            standing.Sensors.Sum(sensor => (sensor.ToWorld[from].Inverse * sensor.ToWorld[to]).AngleRad);
        return Enumerable.Range(reach, count - 2 * reach)
            .MinBy(row => TurnRad(row - reach, row) + TurnRad(row, row + reach));
    }

    private static void Write(Stream stream, Orientations all, IEnumerable<int> rows)
    {
        using var text = new TextRows(stream, '\t');
        text.Lines(
        [
            Invariant($"DataRate={all.Grid.RateHz:F6}"), "DataType=Quaternion", "version=3", "OpenSimVersion=4.1",
            "endheader", string.Join('\t', all.Sensors.Select(sensor => sensor.Label).Prepend("time")),
        ]);
        foreach (int row in rows)
        {
            text.Rounded(all.Grid[row], 6);
            foreach ((_, Quat[] toWorld) in all.Sensors)
            {
                text.Rounded(toWorld[row].W, 8);
                text.Rounded(toWorld[row].X, 8, after: ',');
                text.Rounded(toWorld[row].Y, 8, after: ',');
                text.Rounded(toWorld[row].Z, 8, after: ',');
            }

            text.EndRow();
        }
    }

    private static IEnumerable<string> NotesOn(Trial trial)
    {
        string[] About(Func<ImuTrack, bool> applies, Func<string, string> note) =>
            trial.Imus.Where(applies).ToArray() is [_, ..] tracks
                ? [note(string.Join(", ", tracks.Select(track => track.Name)))]
                : [];

        return
        [
            .. About(
                track => IsRaw(track) ? !track.GyroRadPerS!.Any(rate => rate.IsFinite)
                    : track.DeviceOrientation?.Any(toWorld => toWorld.IsFinite) != true,
                names => $"Left out {names}: an orientation takes both a gyro and an accelerometer."),
            .. About(
                track => CanOrient(track) && track.Segment is null or { Side: Side.None, Part: >= BodyPart.Thigh },
                names => $"OpenSense finds no body for {names}; name each after its segment and side, as in thigh_l."),
            .. About(
                track => IsRaw(track) && track.MagUt is null && trial.Imus.Count > 1,
                names => $"Without a magnetometer, {names} share no heading with other sensors, which OpenSense takes "
                    + "for granted; --to mot finds it from the joints."),
        ];
    }

    [GeneratedRegex(@"[^\w.-]")]
    private static partial Regex NotInLabel();

    private sealed record Orientations(EvenGrid Grid, (string Label, Quat[] ToWorld)[] Sensors, string[] GapNotes);
}
