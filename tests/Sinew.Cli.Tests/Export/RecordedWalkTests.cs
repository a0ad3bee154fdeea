using System.Globalization;
using System.Text.Json.Nodes;
using Sinew.Files.Text;
using Sinew.Motion.Geometry;

namespace Sinew.Cli.Tests.Export;

/// <summary>One recording of the lower body with insoles, and its results.</summary>
public sealed class RecordedWalk : IDisposable
{
    public RecordedWalk()
    {
        Path = Cli.Record(Scratch, "--scenario", "walk", "--seconds", "10");
        Cli.Run("analyze", Path, "--out", Scratch["results"]);
    }

    public string Path { get; }

    internal ScratchFolder Scratch { get; } = new();

    public void Dispose() => Scratch.Dispose();
}

public sealed class RecordedWalkTests(RecordedWalk walk) : IClassFixture<RecordedWalk>
{
    private static readonly string[] Tables = ["angles", "positions", "forces", "moments", "strides"];

    [Theory]
    [InlineData("smooth")]
    [InlineData("node")]
    public void Its_trial_folder_gives_the_same_results(string filter)
    {
        string[] ResultsOf(string input)
        {
            Cli.Run("analyze", input, "--filter", filter, "--out", walk.Scratch["again"]);
            return [.. Tables.Select(name => File.ReadAllText(walk.Scratch[$"again/{name}.csv"]))];
        }

        Assert.Equal(ResultsOf(walk.Path), ResultsOf(Converted("csv", "trial")));
    }

    [Theory]
    [InlineData("--filter", "node")]
    [InlineData("--method", "seel")]
    [InlineData("--swap", "foot_l,foot_r")]
    public void Compare_analyses_it_as_the_flags_say(string flag, string value)
    {
        Cli.Run("analyze", walk.Path, flag, value, "--out", walk.Scratch["chosen"]);
        double WorstDeg(string results) => JsonNode
            .Parse(Cli.Run(
                "compare", walk.Path, walk.Scratch[results], flag, value, "--table", "angles", "--align", "none",
                "--json"))!["tables"]![0]!["columns"]!.AsArray().Max(column => (double?)column!["rms"] ?? 0);

        Assert.InRange(WorstDeg("chosen"), 0, 0.01);
        Assert.InRange(WorstDeg("results"), 0.05, 360);
    }

    [Fact]
    public void Its_mot_has_the_model_coordinates_and_the_ground_loads_with_y_up()
    {
        NumberTable mot = NumberTable.Read(Converted("mot", "walk.mot"), "time");
        NumberTable grf = NumberTable.Read(walk.Scratch["walk_grf.mot"], "time");
        (NumberTable angles, NumberTable forces) = (Result("angles"), Result("forces"));
        int row = Enumerable.Range(600, 200).MaxBy(forces["ground_force_z_l"].ElementAt);

        Assert.Equal(
            ["version=1", $"nRows={angles.RowCount}", "nColumns=17", "inDegrees=yes", "endheader"],
            File.ReadLines(mot.Path).Skip(1).Take(5));
        Assert.Equal(angles["knee_flexion_r"][row], mot["knee_angle_r"][row], 1e-3);
        Assert.Equal(angles["hip_internal_rotation_l"][row], mot["hip_rotation_l"][row], 1e-3);
        Assert.Equal(forces["ground_force_z_l"][row], grf["l_ground_force_vy"][row], 1e-3);
        Assert.Equal(-forces["ground_force_y_l"][row], grf["l_ground_force_vz"][row], 1e-3);
        Assert.Equal(forces["cop_x_l"][row], grf["l_ground_force_px"][row], 1e-3);

        // Posed as the model poses it, about Z, X and Y in turn, the pelvis has its right hip where we have it.
        double Rad(string name) => double.DegreesToRadians(mot[name][row]);
        Quat pelvis =
            Quat.AboutZ(Rad("pelvis_tilt")) * Quat.AboutX(Rad("pelvis_list")) * Quat.AboutY(Rad("pelvis_rotation"));
        Vec3 hipM = mot.Vectors("pelvis_tx", "pelvis_ty", "pelvis_tz")[row] + pelvis.Rotate(new(-0.056, -0.078, 0.085));
        AssertNear(
            Result("positions").Vectors("thigh_r_x", "thigh_r_y", "thigh_r_z")[row],
            new(hipM.X, -hipM.Z, hipM.Y), 0.01);
    }

    [Fact]
    public void Its_c3d_has_points_of_each_kind_a_platform_for_each_foot_and_the_steps()
    {
        var c3d = new C3dContents(Converted("c3d", "walk.c3d"));
        NumberTable forces = Result("forces");
        int row = Enumerable.Range(600, 200).MaxBy(forces["ground_force_z_r"].ElementAt);
        int swinging = Enumerable.Range(600, 200).MinBy(forces["ground_force_z_r"].ElementAt);
        Vec3 Knee(string table) =>
            Result(table).Vectors("knee_flexion_r", "knee_adduction_r", "knee_internal_rotation_r")[row];

        Assert.Equal([forces.RowCount, forces.RowCount], [c3d.HeaderWord(5), c3d.Numbers("POINT:FRAMES")[0]]);
        AssertNear(
            Result("positions").Vectors("foot_r_x", "foot_r_y", "foot_r_z")[row] * 1000,
            c3d.Point("ankle_r", row), 0.2);
        AssertNear(Knee("angles"), c3d.Point("knee_angles_r", row), 0.01);
        AssertNear(Knee("moments") * 1000, c3d.Point("knee_moment_r", row), 2);
        Assert.Contains("knee_angles_r", c3d.Texts("POINT:ANGLES"));
        Assert.Contains("knee_force_r", c3d.Texts("POINT:FORCES"));
        Assert.Equal(["Nmm"], c3d.Texts("POINT:MOMENT_UNITS"));
        Assert.Null(c3d.Point("cop_r", swinging));

        (Vec3 forceN, Vec3 momentNmm) = (c3d.Analogs("ground_force_x_r", row), c3d.Analogs("ground_moment_x_r", row));
        double[] corners = c3d.Numbers("FORCE_PLATFORM:CORNERS");
        Vec3 middleMm = new Vec3(corners[0] + corners[6], corners[1] + corners[7], 0) / 2;
        AssertNear(forces.Vectors("ground_force_x_r", "ground_force_y_r", "ground_force_z_r")[row], forceN, 0.01);
        AssertNear(
            new Vec3(forces["cop_x_r"][row], forces["cop_y_r"][row], 0) * 1000,
            middleMm + new Vec3(-momentNmm.Y, momentNmm.X, 0) / forceN.Z, 1);

        int strike = Array.LastIndexOf(c3d.Texts("EVENT:LABELS"), "Foot Strike");
        Assert.Equal(
            Result("strides", "foot")["initial_contact"].Max(), c3d.Numbers("EVENT:TIMES")[2 * strike + 1], 1e-3);
    }

    [Fact]
    public void Every_format_is_the_same_under_another_locale()
    {
        // The command runs on a thread of its own, which inherits this culture.
        string[] FilesUnder(CultureInfo culture, string folder)
        {
            CultureInfo.CurrentCulture = culture;
            string[] formats = ["csv", "parquet", "bvh", "sto", "mot", "c3d"];
            Array.ForEach(formats, format => Converted(format, $"{folder}/{format}", "--resample", "12.5"));
            return [.. Directory.GetFiles(walk.Scratch[folder], "*", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal).Select(path => Convert.ToBase64String(File.ReadAllBytes(path)))];
        }

        var other = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (other.NumberFormat.NumberDecimalSeparator, other.NumberFormat.NegativeSign) = (",", "−");

        Assert.Equal(FilesUnder(other, "other"), FilesUnder(CultureInfo.InvariantCulture, "plain"));
    }

    private static void AssertNear(Vec3 expected, Vec3? actual, double tolerance) =>
        Assert.True((actual - expected)?.Length < tolerance, $"{actual} is not {expected}");

    private NumberTable Result(string name, string keyColumn = "t") =>
        NumberTable.Read(walk.Scratch[$"results/{name}.csv"], keyColumn);

    private string Converted(string format, string name, params string[] flags)
    {
        Cli.Run(["convert", walk.Path, "--to", format, "--out", walk.Scratch[name], .. flags]);
        return walk.Scratch[name];
    }
}
