using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Sinew.Files.Tables;
using Sinew.Files.Text;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using static System.FormattableString;
using static Sinew.Files.Kits.EntryChecks;
using static Sinew.Motion.Body.WearerDetails;

namespace Sinew.Files;

/// <summary>What is known of a wearer's body, as JSON that is written by hand.</summary>
public static class BodyFile
{
    internal const int Version = 1;

    private const double FurthestStandDeg = 90;

    // How far a body may be from the usual proportions. Wide, since it is only to catch slips of the pen.
    private const double LengthSpread = 0.3, WidthSpread = 0.5;

    /// <summary>Reads the file that <c>--body</c> takes, for <see cref="Motion.Trial.Wearer"/>.</summary>
    /// <param name="overrides">Wins over the file, as flags do.</param>
    public static WearerDetails Read(string path, WearerDetails? overrides = null) => Json.ReadFile(
        path,
        "A body file has the texts wearer and sex, the numbers mass_kg and height_m, numbers in tape_m and stand_deg, "
            + "and segments with mass_kg, centre_m and inertia_kg_m2.",
        text =>
        {
            FormatVersion.Of(text, "body", Version);
            WearerDetails written = ToWearer(JsonSerializer.Deserialize<BodyEntry>(text, Json.Options));
            Require(
                written.Id is null || !IsInCodePage(written.Id, path),
                "the wearer's id has letters in an old code page; save it as UTF-8.");
            WearerDetails wearer = overrides?.Or(written) ?? written;
            if (wearer.Tape is { } tape && (wearer.HeightM ?? tape.LikelyHeightM) is { } heightM)
            {
                CheckProportions(tape, heightM);
            }

            return wearer;
        });

    // Such a file is read as Western European. For an id, which ties visits together, that guess is not good enough.
    private static bool IsInCodePage(string id, string path) => id.Contains('\uFFFD')
        || (!Ascii.IsValid(id) && File.Exists(path) && File.ReadAllBytes(path) is var bytes
            && !bytes.Contains((byte)0) && !Utf8.IsValid(bytes));

    private static WearerDetails ToWearer(BodyEntry? entry)
    {
        Require(entry is not null, "it holds no details of a wearer.");
        Require(
            entry.MassKg is null or (>= LeastMassKg and <= MostMassKg),
            Invariant($"mass_kg is {entry.MassKg}, but must be in kilograms, from {LeastMassKg} to {MostMassKg}."));
        CheckMetres("height_m", entry.HeightM, LeastHeightM, MostHeightM);
        Dictionary<string, double> tapeM = Filled(entry.TapeM), standDeg = Filled(entry.StandDeg);
        string? id = string.IsNullOrWhiteSpace(entry.Wearer) ? null : entry.Wearer.Trim().Replace('\u00A0', ' ');
        return new WearerDetails(id, entry.MassKg, entry.HeightM)
        {
            Tape = tapeM.Count == 0 ? null : new(tapeM.ToDictionary(LengthOf, taken => taken.Value)),
            Stand = standDeg.Count == 0 ? null : ToTemplate(standDeg),
            Sex = entry.Sex?.Trim().ToLowerInvariant() switch
            {
                null or "" => null,
                "male" or "m" => Sex.Male,
                "female" or "f" => Sex.Female,
                _ => throw new FormatException("sex chooses the table of segment masses: male or female."),
            },
            Segments = entry.Segments is { Count: > 0 } segments ? ToMasses(segments) : null,
        };
    }

    private static Dictionary<Segment, SegmentMass> ToMasses(Dictionary<string, SegmentEntry?> written)
    {
        Dictionary<Segment, SegmentMass> masses = [];
        foreach ((string name, SegmentEntry? entry) in written)
        {
            Vec3? Triple(double[]? values) => values switch
            {
                null => null,
                [var x, var y, var z] => new Vec3(x, y, z),
                _ => throw new FormatException($"{name}: centre_m and inertia_kg_m2 each need 3 numbers."),
            };

            Segment? segment = Segment.FromName(name);
            Require(segment?.IsInLeg() == true,
                $"segments has no \"{name}\"; it takes those of the legs, such as shank_l.");
            var mass = new SegmentMass(entry?.MassKg ?? double.NaN, Triple(entry?.CentreM), Triple(entry?.InertiaKgM2));
            Require(CaptureTables.Doubt(mass) is null, $"{name}: {CaptureTables.Doubt(mass)}");
            Require(masses.TryAdd(segment.Value, mass), $"{name} is given twice.");
        }

        return masses;
    }

    /// <summary>Names in any letter case, as the fields around them may be; null leaves a value open.</summary>
    private static Dictionary<string, double> Filled(Dictionary<string, double?>? written)
    {
        Dictionary<string, double> filled = [];
        foreach ((string name, double? value) in written ?? [])
        {
            Require(
                value is null || filled.TryAdd(name.Trim().ToLowerInvariant(), value.Value), $"{name} is given twice.");
        }

        return filled;
    }

    private static TapeLength LengthOf(KeyValuePair<string, double> taken)
    {
        TapeLength? length = TapeLength.All.FirstOrDefault(known => known.Name == taken.Key);
        Require(
            length is not null,
            $"tape_m has no \"{taken.Key}\"; it takes {string.Join(", ", TapeLength.All.Select(each => each.Name))}.");
        (double least, double most) = SharesOf(length);
        CheckMetres(length.Name, taken.Value, least * LeastHeightM, most * MostHeightM);
        return length;
    }

    private static PoseTemplate ToTemplate(Dictionary<string, double> standDeg)
    {
        foreach ((string name, double angleDeg) in standDeg)
        {
            Require(
                PoseTemplate.AngleNames.Contains(name),
                $"stand_deg has no \"{name}\"; it takes the columns of angles.csv, such as knee_flexion_l.");
            Require(
                Math.Abs(angleDeg) < FurthestStandDeg,
                Invariant($"{name} is {angleDeg}, but a stand's angles are within {FurthestStandDeg} degrees of 0."));
        }

        return new PoseTemplate(standDeg);
    }

    private static void CheckMetres(string name, double? value, double leastM, double mostM)
    {
        bool Fits(double? lengthM) => lengthM >= leastM && lengthM <= mostM;
        Require(value is null || Fits(value), Fits(value / 100)
            ? Invariant($"{name} is {value}, which looks like centimetres; write it in metres, as {value / 100:G6}.")
            : Invariant($"{name} is {value}, but must be in metres, from {leastM:0.##} to {mostM:0.##}."));
    }

    private static (double Least, double Most) SharesOf(TapeLength length)
    {
        double spread = length.IsWidth ? WidthSpread : LengthSpread;
        return (length.UsualShare * (1 - spread), length.UsualShare * (1 + spread));
    }

    private static void CheckProportions(TapeMeasures tape, double heightM)
    {
        foreach (TapeLength length in TapeLength.All)
        {
            (double least, double most) = SharesOf(length);
            Require(
                !(tape[length] < least * heightM || tape[length] > most * heightM),
                Invariant($"{length.Name} is {tape[length]} m, but about {length.UsualShare * heightM:F2} m is usual ")
                + Invariant($"at a height of {heightM:F2} m; measure it again."));
        }

        // These are differences of measurements, so two that each pass may still leave no room between them.
        Anthropometry sizes = Anthropometry.FromTape(heightM, tape), usual = new(heightM);
        Require(sizes.ThighLengthM > usual.ThighLengthM / 2, "hip_height and knee_height leave too short a thigh.");
        Require(sizes.TrunkLengthM > usual.TrunkLengthM / 2, "shoulder_height and hip_height leave too short a trunk.");
        Require(
            sizes.UpperArmLengthM > usual.UpperArmLengthM / 2,
            "arm_span, less the shoulders, forearms and hands, leaves too short an upper arm.");
    }

    private sealed record BodyEntry(
        double? Version,
        string? Wearer,
        double? MassKg,
        double? HeightM,
        Dictionary<string, double?>? TapeM,
        Dictionary<string, double?>? StandDeg,
        string? Sex,
        Dictionary<string, SegmentEntry?>? Segments);

    private sealed record SegmentEntry(double? MassKg, double[]? CentreM, double[]? InertiaKgM2);
}
