using System.IO.Compression;
using Sinew.Files.Disk;
using Sinew.Files.Export;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;
using static Sinew.Files.Tests.Export.Made;

namespace Sinew.Files.Tests.Export;

public sealed class CsvExportTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    private string Out => _scratch["out"];

    private string[] Names =>
        [.. new DirectoryInfo(Out).GetFiles().Select(file => file.Name).Order(StringComparer.Ordinal)];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Rows_come_back_exactly_with_only_the_channels_that_there_are()
    {
        ImuTrack track = Compass("shank_l", [1595933810.034, 1595933810.034, 1595933810.0511, 1595933817]) with
        {
            Flags = [SampleFlags.None, SampleFlags.Clipped, SampleFlags.None, SampleFlags.Gap],
        };
        ((Vec3[])track.MagUt!)[2] = new Vec3(0.1 + 0.2, double.NaN, 3);

        TableExport.WriteCsv(TrialOf(track), new(Out));

        ImuTrack back = Assert.Single(Input.Read(Out).Imus);
        Assert.Equal(
            ["t,mx,my,mz,flags", "1595933810.034,20,-1E-07,-40,0"], File.ReadLines($"{Out}/shank_l.csv").Take(2));
        Assert.Equal(track.TimeS, back.TimeS);
        Assert.Equal(track.MagUt, back.MagUt);
        Assert.Equal(track.Flags, back.Flags);
    }

    [Fact]
    public void Insoles_plates_captures_marks_and_the_wearer_come_along()
    {
        _scratch.Write("in/insole_r.csv", "t,p1,p2\n0,100,12.3456789012\n0.01,4095,\n");
        _scratch.Write("in/insole.json", """
            {"length_m": 0.25, "scale": 1.23456789, "cells": [
              {"forward_m": 0.05, "left_m": 0.01, "cubic_n": [0, 220, 0, 0]},
              {"forward_m": 0.2, "left_m": 0, "area_cm2": 12}]}
            """);
        _scratch.Write("in/grf.csv", "t,l_fz,l_px,l_py\n0,700,0.1,0.2\n0.001,0,,\n");
        _scratch.Write(
            "in/segments.csv", "t,foot_px,foot_py,foot_pz,foot_qw,foot_qx,foot_qy,foot_qz\n0,1,2,3,0,1,0,0\n");
        _scratch.Write(
            "in/inertia.csv", "segment,mass,ixx,iyy,izz,ixy,ixz,iyz\nshank_l,1,0.02,0.02,0.01,0.001,0,0\n");
        WearerDetails body = BodyFile.Read(_scratch.Write("body.json", """
            {"wearer": "Zoë", "mass_kg": 64.5, "sex": "f", "tape_m": {"foot_length": 0.25},
             "stand_deg": {"knee_flexion": 4, "knee_flexion_l": 0}}
            """));
        Trial read = Input.Read(_scratch["in"]);
        Trial trial = read with
        {
            Wearer = body.Or(read.Wearer),
            Marks = [new(0.005, null, null, "a \"marker\"")],
            Gaps = [new("insole_r", 0.02, 3, "overflow")],
            StartedUtc = DateTimeOffset.UnixEpoch,
        };

        TableExport.WriteCsv(trial, new(Out));

        Trial back = Input.Read(Out);
        Assert.Equal(File.ReadAllText(_scratch["in/insole_r.csv"]), File.ReadAllText($"{Out}/insole_r.csv"));
        Assert.Equal(trial.Insoles[0].Loads, back.Insoles[0].Loads);
        Assert.Equal(trial.Plates[0].Loads, back.Plates[0].Loads);
        Assert.Equal(trial.Capture!.Segments.Values.Single().ToWorld, back.Capture!.Segments.Values.Single().ToWorld);
        Assert.Equal(trial.Marks, back.Marks);
        Assert.Equal(trial.Gaps, back.Gaps);
        Assert.Equal(trial.StartedUtc, back.StartedUtc);
        Assert.Equal(trial.Wearer.Segments, back.Wearer.Segments);
        Assert.Equal(
            body with { Tape = null, Stand = null }, back.Wearer with { Tape = null, Stand = null, Segments = null });
        Assert.Equal(0.25, back.Wearer.Tape![TapeLength.Foot]);
        Assert.Equal(
            [4, 0],
            new[] { Side.Right, Side.Left }
                .Select(side => back.Wearer.Stand!.AnglesDeg(new(BodyPart.Shank, side)).X));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_zipped_export_keeps_its_marks_gaps_and_wearer(bool holdsItsFolder)
    {
        Trial trial = TrialOf(Compass("shank_l", Clock(3))) with
        {
            Wearer = new("Zoë", 64.5),
            Marks = [new(0.005, null, null, "go")],
            Gaps = [new("shank_l", 0.02, 3, "overflow")],
        };
        TableExport.WriteCsv(trial, new(Out));
        ZipFile.CreateFromDirectory(Out, _scratch["out.zip"], CompressionLevel.Fastest, holdsItsFolder);

        Trial back = Input.Read(_scratch["out.zip"]);

        Assert.Equal(trial.Marks, back.Marks);
        Assert.Equal(trial.Gaps, back.Gaps);
        Assert.Equal(trial.Wearer, back.Wearer);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void No_format_takes_a_channel_that_does_not_fit_its_times(int rows)
    {
        Trial trial = TrialOf(Turning("shank_l", Clock(rows)) with { TimeS = Clock(3) });
        Func<Exported>[] exports =
        [
            () => TableExport.WriteCsv(trial, new(Out)),
            () => TableExport.WriteParquet(trial, new(Out)),
            () => StoExport.Write(trial, new(), new(Out)),
        ];

        Assert.All(exports, export =>
            Assert.Contains($"3 times but {rows} readings", Assert.Throws<InputException>(export).Message));
        Assert.False(Path.Exists(Out));
    }

    [Fact]
    public void A_sensor_without_a_segment_gets_a_safe_name_of_its_own()
    {
        string[] given = ["a4:cf/12", "A4_CF_12", "grf", "CON", "..", "Wrist (links)"];

        TableExport.WriteCsv(TrialOf([.. given.Select(name => Compass(name, Clock(3)))]), new(Out));

        Assert.Equal(
            [
                "A4_CF_12_2.csv", "Wrist (links).csv", "_sinew.json", "a4_cf_12.csv", "grf_2.csv", "sensor.csv",
                "sensor_CON.csv",
            ],
            Names);
    }

    [Fact]
    public void An_earlier_export_makes_way_and_other_files_stay()
    {
        TableExport.WriteCsv(TrialOf(Compass("thigh_l", Clock(3)), Compass("spare", Clock(3))), new(Out));
        _scratch.Write("out/notes.csv", "mine");

        Exported done = TableExport.WriteCsv(TrialOf(Compass("foot_r", Clock(3))), new(Out));

        Assert.Equal(["_sinew.json", "foot_r.csv", "notes.csv"], Names);
        Assert.Contains("Removed an earlier export's spare.csv, thigh_l.csv", Assert.Single(done.Notes));
    }

    [Theory]
    [InlineData("thigh_l.csv")]
    [InlineData("pelvis.csv.gz")]
    [InlineData("spare.csv")]
    public void A_table_of_the_user_is_neither_lost_nor_mixed_in(string name)
    {
        TableExport.WriteCsv(TrialOf(Compass("thigh_l", Clock(3))), new(Out));
        _scratch.Write($"out/{name}", "mine");
        string[] before = Contents(Out);

        Assert.Contains(name, Assert.Throws<InputException>(() =>
            TableExport.WriteCsv(TrialOf(Compass("foot_r", Clock(3)), Compass("spare", Clock(3))), new(Out))).Message);
        Assert.Equal(before, Contents(Out));
    }

    [Theory]
    [InlineData("out", "out")]
    [InlineData("out", "link")]
    [InlineData("out", "out/thigh_l.csv")]
    [InlineData("out/thigh_l.csv", "link")]
    [InlineData("", "out")]
    public void The_input_is_never_overwritten(string input, string output)
    {
        TableExport.WriteCsv(TrialOf(Compass("thigh_l", Clock(30))), new(Out));
        if (output == "link")
        {
            Link(_scratch[output], Out);
        }

        string[] before = Contents(Out);
        var target = new ExportTarget(_scratch[output]) { Inputs = [_scratch[input]], ResampleHz = 10 };

        Assert.Contains(
            "overwrite the input",
            Assert.Throws<InputException>(() => TableExport.WriteCsv(Input.Read(_scratch[input]), target)).Message);
        Assert.Equal(before, Contents(Out));
    }

    [Fact]
    public void A_failure_or_an_interruption_leaves_nothing_new_and_the_earlier_file_whole()
    {
        string earlier = _scratch.Write("earlier.mot", "whole");
        string[] before = Contents(_scratch.Root);
        using var interruption = new CancellationTokenSource();

        using (var drafts = new DraftFiles(inputs: [], interruption.Token))
        {
            drafts.Write(earlier, stream => stream.WriteByte(1));
            Assert.Throws<IOException>(() => drafts.Write(_scratch["new/deep/b.mot"], _ => throw new IOException()));
            interruption.Cancel();
            Assert.Equal(before, Contents(_scratch.Root));
            Assert.Throws<OperationCanceledException>(() => drafts.Commit());
        }

        using (var drafts = new DraftFiles(inputs: [], CancellationToken.None))
        {
            drafts.Write(earlier, stream => stream.WriteByte(1));
            File.Delete(drafts.Write(_scratch["lost.mot"], _ => { }));
            Assert.ThrowsAny<IOException>(() => drafts.Commit());
        }

        Assert.Equal(before, Contents(_scratch.Root));
    }

    [Fact]
    public void Resampled_sensors_share_one_clock_and_a_long_gap_stays_empty()
    {
        Trial trial =
            TrialOf(Turning("thigh_l", [.. Clock(101, 5), .. Clock(101, 7)]), Compass("foot_l", Clock(300, 5.004)));

        TableExport.WriteCsv(trial, new(Out) { ResampleHz = 20 });

        string[] lines = File.ReadAllLines($"{Out}/thigh_l.csv");
        Assert.Equal([.. Enumerable.Range(100, 61).Select(row => row / 20.0)], Input.Read(Out).Imus[0].TimeS);
        Assert.Equal((62, "6.5,,,,,8"), (lines.Length, lines[31]));
    }
}
