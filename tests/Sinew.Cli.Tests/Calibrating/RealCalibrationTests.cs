using System.Text.Json.Nodes;
using MathNet.Numerics.Statistics;
using Sinew.Files.Calibration;
using Sinew.Motion.Calibration;
using Sinew.Motion.Calibration.Maths;
using Sinew.Motion.Geometry;

namespace Sinew.Cli.Tests.Calibrating;

/// <summary>The command on real recordings, against what other tools get from them.</summary>
public class RealCalibrationTests
{
    private static JsonObject Peers =>
        JsonNode.Parse(File.ReadAllText(RealData.PathOf("calibration/results.json")))!.AsObject();

    [RealDataFact]
    public void Free_positions_in_raw_counts_match_imu_tk()
    {
        TriadModel[] models = Calibrate("multipos_xsens", "--gravity", "9.81744");

        Assert.InRange(RestError("multipos_xsens", models[0], 9.81744, stillMps2: 0.02), 0, 0.002);
        Vec3 scales = Vector(Peers["multipos_xsens"]!["gyr"]!["K"]);
        Assert.All([0, 1, 2], axis => Assert.Equal(1, models[1].Matrix[axis][axis] / scales[axis], 0.002));
    }

    [RealDataFact]
    public void A_phone_s_fit_holds_on_another_day() => Assert.InRange(
        RestError("multipos_nexus5_day2", Calibrate("multipos_nexus5_day1")[0], 9.806, stillMps2: 0.04), 0, 0.03);

    [RealDataFact]
    public void Faces_and_turns_match_imucal() =>
        Assert.All([("ferraris_counts", "204.8"), ("ferraris_si", "102.4")], ((string Name, string Rate) file) =>
        {
            TriadModel[] models = Calibrate(file.Name, "--rate", file.Rate, "--gravity", "9.81");

            Matrix3 Peer(string name) => Matrix3.FromEntries([.. Peers[file.Name]![name]!.AsArray()
                .SelectMany(row => row!.AsArray()).Select(entry => (double)entry!)]);
            double degreesWithSign = double.RadiansToDegrees(Math.Sign(Peer("R_g").RowX.X));
            Matrix3 accel = models[0].Matrix * Peer("K_a") * Peer("R_a");
            Matrix3 gyro = models[1].Matrix * Peer("K_g") * Peer("R_g") * degreesWithSign;
            Assert.InRange(accel.OffIdentity, 0, 0.005);
            Assert.InRange(gyro.OffIdentity, 0, 0.005);
        });

    [RealDataFact]
    public void Tumbles_are_as_round_as_the_listed_fits() =>
        Assert.All(Peers.Where(peer => (int?)peer.Value!["cells_of_72"] > 60), peer =>
        {
            TriadModel model = Calibrate(peer.Key)[0];

            (double mean, double deviation) =
                Raw(peer.Key).Mag!.Select(m => model.Apply(m).Length).MeanStandardDeviation();
            Assert.InRange(100 * deviation / mean, 0, 1.05 * (double)peer.Value!["norm_spread_percent"]!);
        });

    [RealDataFact]
    public void A_third_of_the_sphere_is_refused()
    {
        using var cli = new Cli("calibrate", PathOf("mag_hmc5883l"));

        Assert.Equal(1, cli.ExitCode);
        Assert.Contains("too few directions", cli.Messages);
    }

    private static string PathOf(string name) => RealData.PathOf($"calibration/{name}.csv.gz");

    private static RawImu Raw(string name) => CalibrationInput.Read(PathOf(name)).Sensors[0].Imu!;

    private static Vec3 Vector(JsonNode? list) => new((double)list![0]!, (double)list[1]!, (double)list[2]!);

    private static TriadModel[] Calibrate(string name, params string[] flags) =>
    [
        .. JsonNode.Parse(Cli.Run(["calibrate", PathOf(name), "--json", .. flags]))!["fits"]!.AsArray().Select(fit =>
            new TriadModel(
                Matrix3.FromEntries([.. fit!["matrix"]!.AsArray().GetValues<double>()]), Vector(fit["bias"]))),
    ];

    private static double RestError(string name, TriadModel model, double gravityMps2, double stillMps2) =>
        Raw(name).Accel!.Select(model.Apply).Chunk(100)
            .Where(block => Enumerable.Range(0, 3)
                .All(axis => block.Select(f => f[axis]).StandardDeviation() < stillMps2))
            .Select(block => (block.Aggregate((sum, force) => sum + force) / block.Length).Length - gravityMps2)
            .RootMeanSquare();
}
