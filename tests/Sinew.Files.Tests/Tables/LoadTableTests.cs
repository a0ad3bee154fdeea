using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;

namespace Sinew.Files.Tests.Tables;

public sealed class LoadTableTests : IDisposable
{
    private const string TwoCells = "t,p1,p2\n0,100,300\n0.01,100,300\n";
    private const string TwoAreas = """
        { "length_m": 0.26, "cells": [
          { "forward_m": 0, "left_m": 0, "area_cm2": 10 }, { "forward_m": 0.2, "left_m": 0.04, "area_cm2": 10 } ] }
        """;

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void One_layout_file_serves_both_insoles_mirrored()
    {
        Trial trial = Read(("insole_l.csv", TwoCells), ("insole_r.csv", TwoCells), ("insole.json", TwoAreas));

        Assert.Equal(
            [(400, 0.15, 0.03), (400, 0.15, -0.03)],
            trial.Insoles.Select(insole => insole.Loads[0]).Select(load =>
                (load.ForceN, Math.Round(load.CentreForwardM, 6), Math.Round(load.CentreLeftM, 6))));
    }

    [Fact]
    public void Sixteen_pressures_need_no_layout_and_other_counts_ask_for_one()
    {
        string sixteen = $"t,{string.Join(',', Enumerable.Range(1, 16).Select(cell => $"p{cell}"))}\n"
            + $"0,{string.Join(',', Enumerable.Repeat(10, 16))}\n";

        Trial trial = Read(("insole_l.csv", sixteen), ("insole_r.csv", TwoCells));

        Assert.Equal(204.8, Assert.Single(trial.Insoles).Loads[0].ForceN, 1e-6);
        Assert.Contains("insole_r.json", Assert.Single(trial.Notes));
    }

    [Fact]
    public void A_plate_may_lack_all_but_its_vertical_force()
    {
        PlateTrack plate = Assert.Single(Read(("grf.csv", "t,r_fz,r_px,r_py\n0,700,0.5,0.1\n")).Plates);

        Assert.Equal((Side.Right, false), (plate.Side, plate.HasShear));
        Assert.Equal((700, new Vec3(0.5, 0.1, 0)), (plate.Loads[0].ForceN.Z, plate.Loads[0].CentreM));
    }

    [Theory]
    [InlineData("t,r_fx,r_fy,r_fz,r_px,r_py\n0,0,0,700,0.5,0\n", false, true)]
    [InlineData("t,r_fx,r_fy,r_fz,r_px,r_py\n0,0,9,700,0,0\n", true, false)]
    [InlineData("t,r_fx,r_fz,r_px\n0,30,700,0.5\n", true, false)]
    public void Zeros_throughout_and_half_a_centre_are_no_measurements(string table, bool hasShear, bool hasCentre)
    {
        PlateTrack plate = Assert.Single(Read(("grf.csv", table)).Plates);

        Assert.Equal((hasShear, hasCentre, 700), (plate.HasShear, plate.HasCentre, plate.Loads[0].ForceN.Z));
    }

    [Fact]
    public void An_inertia_table_sets_the_legs_and_passes_over_the_pelvis()
    {
        Trial trial = Read(
            ("grf.csv", "t,r_fz\n0,700\n"),
            ("inertia.csv", "segment;mass;com_x;com_y;com_z\npelvis;11;0;0;0\nShank_L;1,5;0;0;-0,2\n"));

        Assert.Equal(
            KeyValuePair.Create(new Segment(BodyPart.Shank, Side.Left), new SegmentMass(1.5, new Vec3(0, 0, -0.2))),
            Assert.Single(trial.Wearer.Segments!));
    }

    [Fact]
    public void A_body_file_describes_a_prosthesis()
    {
        WearerDetails wearer = BodyFile.Read(_scratch.Write(
            "body.json",
            """{ "sex": "Female", "segments": { "foot_r": { "mass_kg": 0.6, "centre_m": [0.05, 0, -0.04] } } }"""));

        Assert.Equal(Sex.Female, wearer.Sex);
        Assert.Equal(new SegmentMass(0.6, new Vec3(0.05, 0, -0.04)), wearer.Segments![new(BodyPart.Foot, Side.Right)]);
    }

    [Theory]
    [InlineData("grf.csv", "t,r_fz\n0,-700\n", "force on the foot")]
    [InlineData("grf.csv", "t,r_fx,r_fy,r_fz\n0,10,700,30\n", "as if y were up")]
    [InlineData("grf.csv", "t,r_fz,r_px,r_py\n0,700,450,120\n", "millimetres")]
    [InlineData("grf.csv", "t,force\n0,700\n", "neither l_fz nor r_fz")]
    [InlineData("segments.csv", "t,thigh_l_px\n0,1\n", "no column named thigh_l_py")]
    [InlineData("inertia.csv", "segment,mass\nshank_l,3500\n", "line 2: shank_l: its mass must be in kilograms")]
    [InlineData("inertia.csv", "segment,mass,com x\nshank_l,3,0\n", "has a column com x")]
    [InlineData("inertia.csv", "segment,mass\nshin,3\n", "\"shin\" is no segment")]
    [InlineData("insole_l.csv", "t,p1,p2\n0,100000,0\n", "line 2: p1 is too high for kPa")]
    [InlineData("insole_l.csv", "t,p1,p2,p3\n0,1,1,1\n", "describes 2 cells")]
    public void What_cannot_be_right_is_refused_with_its_likely_cause(string name, string text, string cause) =>
        Assert.Contains(
            cause, Assert.Throws<InputException>(() => Read((name, text), ("insole.json", TwoAreas))).Message);

    private Trial Read(params (string Name, string Text)[] files)
    {
        Array.ForEach(files, file => _scratch.Write($"trial/{file.Name}", file.Text));
        return Input.Read(_scratch["trial"]);
    }
}
