using System.Text.Json.Nodes;
using MathNet.Numerics.Statistics;
using Sinew.Files.Calibration;
using Sinew.Motion.Calibration;
using Sinew.Motion.Calibration.Maths;
using Sinew.Motion.Geometry;

namespace Sinew.Validation.Calibration;

/// <summary>Calibrations of real recordings, beside what other tools get from them.</summary>
internal sealed class CalibrationTable : IAccuracyTable
{
    private const double PhoneGravityMps2 = 9.806;
    private const double FerrarisGravityMps2 = 9.81;

    public string Name => "calibration";

    public void Print(Request request, TextWriter output)
    {
        var data = new Recordings(request.Folder("calibration"));
        output.WriteTable(
            "Free positions",
            ["Recording", "Grade", "At rest, m/s² RMS", "imu_tk's", "Gyro scales from imu_tk's, %"],
            [FreePositions(data, "multipos_xsens")]);
        output.WriteTable(
            "One phone on two days: error at rest in m/s² RMS",
            ["Recording", "Grade", "Uncalibrated", "Own fit", "Other day's fit", "Gyro scales from other day's, %"],
            [
                TwoDays(data, "multipos_nexus5_day1", "multipos_nexus5_day2"),
                TwoDays(data, "multipos_nexus5_day2", "multipos_nexus5_day1"),
            ]);
        output.WriteTable(
            "Six faces and three turns: largest difference from imucal",
            ["Recording", "Grade", "Accel. matrix, %", "Accel. bias, % of g", "Gyro matrix, %", "Gyro bias, °/s"],
            [Faces(data, "ferraris_counts", rateHz: 204.8), Faces(data, "ferraris_si", rateHz: 102.4)]);
        output.WriteTable(
            "Magnetometer tumbles",
            ["Recording", "Grade", "Coverage of 72", "Spread, %", "Listed fit's", "Ratio"],
            data.Peers.Where(peer => peer.Value!["A"] is not null).Select(peer => Tumble(data, peer.Key)));
        PlantedErrors.Print(output);
    }

    private static string[] FreePositions(Recordings data, string name)
    {
        JsonNode peer = data.Peers[name]!;
        double gravityMps2 = (double)peer["gravity"]!;
        (RawImu raw, ImuResult result) = data.Calibrate(name, gravityMps2);
        Vec3 scales = Diagonal(result.Gyro!.Model!.Matrix);
        return
        [
            name, GradeOf(result), $"{RestError(raw, result.Accel!.Model!, gravityMps2, 0.02):F5}",
            $"{(double)peer["still_norm_rms"]!:F5}", Percents(scales, Vector(peer["gyr"]!["K"])),
        ];
    }

    private static string[] TwoDays(Recordings data, string name, string otherName)
    {
        (RawImu raw, ImuResult own) = data.Calibrate(name, PhoneGravityMps2);
        ImuResult other = data.Calibrate(otherName, PhoneGravityMps2).Result;
        string Error(TriadModel model) => $"{RestError(raw, model, PhoneGravityMps2, 0.04):F4}";
        return
        [
            name, GradeOf(own), Error(TriadModel.Identity), Error(own.Accel!.Model!), Error(other.Accel!.Model!),
            Percents(Diagonal(own.Gyro!.Model!.Matrix), Diagonal(other.Gyro!.Model!.Matrix)),
        ];
    }

    private static string[] Faces(Recordings data, string name, double rateHz)
    {
        JsonNode peer = data.Peers[name]!;
        ImuResult result = data.Calibrate(name, FerrarisGravityMps2, rateHz).Result;
        (TriadModel accel, TriadModel gyro) = (result.Accel!.Model!, result.Gyro!.Model!);

        // imucal takes every turn as negative, and works in degrees.
        Matrix3 gyroAxes = Matrix(peer["R_g"]);
        Matrix3 gyroToReading = Matrix(peer["K_g"]) * gyroAxes * double.RadiansToDegrees(Math.Sign(gyroAxes.RowX.X));
        static double OffIdentity(Matrix3 matrix) => 100 * matrix.OffIdentity;
        return
        [
            name, GradeOf(result), $"{OffIdentity(accel.Matrix * Matrix(peer["K_a"]) * Matrix(peer["R_a"])):F3}",
            $"{100 * accel.Apply(Vector(peer["b_a"])).Length / FerrarisGravityMps2:F3}",
            $"{OffIdentity(gyro.Matrix * gyroToReading):F3}",
            $"{double.RadiansToDegrees(gyro.Apply(Vector(peer["b_g"])).Length):F4}",
        ];
    }

    private static string[] Tumble(Recordings data, string name)
    {
        (RawImu raw, ImuResult result) = data.Calibrate(name, World.GravityMps2);
        double Spread(TriadModel model)
        {
            (double mean, double deviation) =
                raw.Mag!.Select(field => model.Apply(field).Length).MeanStandardDeviation();
            return 100 * deviation / mean;
        }

        double listed = Spread(new TriadModel(Matrix(data.Peers[name]!["A"]), Vector(data.Peers[name]!["b"])));
        double? ours = result.Mag!.Accepted is { } model ? Spread(model) : null;
        double cells = result.Mag.Checks[0].Value;
        return [name, GradeOf(result), $"{cells}", $"{ours:F2}", $"{listed:F2}", $"{ours / listed:F3}"];
    }

    /// <summary>Over the blocks of 100 rows in which no axis varies by more than this standard deviation.</summary>
    private static double RestError(RawImu raw, TriadModel model, double gravityMps2, double stillMps2) =>
        (from block in raw.Accel!.Select(model.Apply).Chunk(100)
         let axes = Enumerable.Range(0, 3).Select(axis => block.Select(force => force[axis])).ToArray()
         where block.Length == 100 && axes.All(axis => axis.PopulationStandardDeviation() < stillMps2)
         select new Vec3(axes[0].Mean(), axes[1].Mean(), axes[2].Mean()).Length - gravityMps2).RootMeanSquare();

    private static string GradeOf(ImuResult result) => result.Fits.Max(fit => fit.Grade).ToString().ToLowerInvariant();

    private static string Percents(Vec3 ours, Vec3 theirs) =>
        string.Join(", ", Enumerable.Range(0, 3)
            .Select(axis => $"{100 * (ours[axis] / theirs[axis] - 1):+0.00;-0.00}"));

    private static Vec3 Diagonal(Matrix3 matrix) => new(matrix.RowX.X, matrix.RowY.Y, matrix.RowZ.Z);

    private static Vec3 Vector(JsonNode? list) => new((double)list![0]!, (double)list[1]!, (double)list[2]!);

    private static Matrix3 Matrix(JsonNode? rows) => new(Vector(rows![0]), Vector(rows[1]), Vector(rows[2]));

    private sealed class Recordings(string folder)
    {
        public JsonObject Peers { get; } =
            JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "results.json")))!.AsObject();

        public (RawImu Raw, ImuResult Result) Calibrate(string name, double gravityMps2, double? rateHz = null)
        {
            RawImu raw = CalibrationInput.Read(Path.Combine(folder, $"{name}.csv.gz"), rateHz).Sensors[0].Imu!;
            return (raw, new ImuCalibrator { GravityMps2 = gravityMps2 }.Calibrate(raw));
        }
    }
}
