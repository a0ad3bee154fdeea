using System.Diagnostics;
using System.Globalization;
using Sinew.Files.Text;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;
using Xunit.Abstractions;

namespace Sinew.Cli.Tests.Export;

/// <summary>BVH as three.js plays it, against our own positions.</summary>
public sealed class BvhTests(ITestOutputHelper output) : IDisposable
{
    private const double ToleranceM = 0.01;
    private const string LowerBody = "pelvis thigh_l shank_l foot_l thigh_r shank_r foot_r";

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [RealDataFact]
    public void In_a_real_walk_the_ankles_are_within_a_centimetre() =>
        Assert.InRange(WorstM(Walker.Named("foot_l foot_r"), RealData.PathOf("joints/walk_turn")), 0, ToleranceM);

    [Theory]
    [InlineData("walk", LowerBody + " trunk head upper_arm_l forearm_l hand_l upper_arm_r forearm_r hand_r")]
    [InlineData("walk", "thigh_r shank_r foot_r")]
    [InlineData("walk", "shank_l foot_l shank_r foot_r")]
    [InlineData("reach", "upper_arm_r forearm_r hand_r")]
    public void In_a_simulated_body_every_joint_is_within_a_centimetre(string scenario, string names)
    {
        Segment[] worn = Walker.Named(names);
        string trial = Walker.FolderOf(_scratch, worn, scenario: scenario);

        Assert.InRange(WorstM(worn, trial, "--height", "1.75"), 0, ToleranceM);
    }

    [Fact]
    public void Orientations_alone_give_a_skeleton_too()
    {
        Cli.Run("convert", Walker.FolderOf(_scratch, Legs.WholeChain), "--to", "sto", "--out", _scratch["a.sto"]);

        Assert.InRange(WorstM([.. Legs.WholeChain], _scratch["a.sto"], "--height", "1.75"), 0, ToleranceM);
    }

    [Fact]
    public void A_gap_is_bridged_and_named_and_no_channel_jumps()
    {
        static ImuTrack Cut(ImuTrack track) => track.Name != "foot_l" ? track : new(track.Name, Holed(track.TimeS))
        {
            GyroRadPerS = Holed(track.GyroRadPerS!),
            AccelMps2 = Holed(track.AccelMps2!),
            MagUt = Holed(track.MagUt!),
        };
        static T[] Holed<T>(IReadOnlyList<T> rows) => [.. rows.Take(801), .. rows.Skip(850)];
        string trial = Walker.FolderOf(
            _scratch, Legs.WholeChain, whole => whole with { Imus = [.. whole.Imus.Select(Cut)] });

        using var cli = new Cli("convert", trial, "--to", "bvh", "--out", _scratch["a.bvh"]);

        Assert.Equal(0, cli.ExitCode);
        Assert.Matches(@"49 of 1201 rows are not measured but interpolated.*foot_l at 8\.01 to 8\.49 s", cli.Messages);
        double[][] frames = [.. File.ReadLines(_scratch["a.bvh"]).TakeLast(1201).Select(
            line => Array.ConvertAll(line.Split(' '), cell => double.Parse(cell, CultureInfo.InvariantCulture)))];
        Assert.All(
            frames.Zip(frames.Skip(1)).SelectMany(pair => pair.First.Zip(pair.Second, (from, to) => to - from)),
            step => Assert.InRange(step, -15, 15));
    }

    private double WorstM(Segment[] joints, params string[] input)
    {
        Cli.Run(["analyze", .. input, "--out", _scratch["results"]]);
        Cli.Run(["convert", .. input, "--to", "bvh", "--out", _scratch["a.bvh"]]);
        (NumberTable ours, NumberTable played) = (NumberTable.Read(_scratch["results/positions.csv"]), Play("a.bvh"));

        Assert.Equal(ours.RowCount, played.RowCount);
        Assert.Equal(ours["t"][^1] - ours["t"][0], played["t"][^1], 1e-4);
        Vec3[] Of(NumberTable table, Segment joint) => table.Vectors($"{joint}_x", $"{joint}_y", $"{joint}_z");
        double worstM = joints
            .SelectMany(joint => Of(ours, joint).Zip(
                Of(played, joint), (ownM, cm) => (new Vec3(cm.X, -cm.Z, cm.Y) / 100 - ownM).Length))
            .Aggregate(Math.Max);
        output.WriteLine($"Worst distance: {worstM * 1000:F3} mm");
        return worstM;
    }

    private NumberTable Play(string name)
    {
        string script = Path.Combine(Repository.Root, "tests/Sinew.Cli.Tests/Export/three-bvh.mjs");
        string three = Path.Combine(Repository.Root, "host/Sinew.Dashboard/page/node_modules/three");
        using Process node = Process.Start(
            new ProcessStartInfo("node", [script, three, _scratch[name]]) { RedirectStandardOutput = true })!;
        string table = node.StandardOutput.ReadToEnd();
        node.WaitForExit();
        Assert.Equal(0, node.ExitCode);
        return NumberTable.Read(_scratch.Write("played.csv", table));
    }
}
