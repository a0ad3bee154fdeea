using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Capture;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;
using Sinew.Simulator;
using Sinew.Simulator.Bodies;

namespace Sinew.Motion.Tests.Dynamics;

/// <summary>Force plates and another motion capture, on the simulated walk.</summary>
public class LaboratoryTests
{
    private static readonly IBodyMotion Body =
        Scenarios.Create("walk", new Wearer(SimulatedTrial.MassKg, SimulatedTrial.HeightM));
    private static readonly double[] TimeS = [.. Enumerable.Range(0, 1100).Select(row => row / 100.0)];
    private static readonly BodyState[] States = Array.ConvertAll(TimeS, Body.At);

    private static SimulatedTrial Walk => SimulatedTrial.Walk;

    [Fact]
    public void Captured_segments_and_plates_give_the_moments_and_weigh_the_wearer()
    {
        TrialAnalysis analysis = Analyse(Captured(Plates()));

        Assert.Equal(SimulatedTrial.MassKg, analysis.Summary.MassKg!.Value, 0.5);
        Assert.All(SimulatedTrial.Flexions, column =>
        {
            Assert.InRange(Walk.RmsError(analysis["angles"], column), 0, 0.7);
            Assert.InRange(Walk.RmsError(analysis["moments"], column) / Walk.Peak("moments", column), 0, 0.1);
        });
        Assert.DoesNotContain(analysis.Summary.Notes, note => note.Contains("estimated") || note.Contains("empty"));
    }

    [Fact]
    public void Poses_hold_each_segment_at_each_instant_and_need_a_chain()
    {
        BodyPoses poses = Analyse(Captured([])).Poses!;

        Assert.Equal(TimeS, poses.TimeS);
        Assert.Equal(SimulatedTrial.HeightM, poses.Sizes.HeightM, 0.02);
        Assert.All(Legs.WholeChain, segment => Assert.InRange(
            (poses.ToWorld[segment][700].Inverse * States[700][segment].ToWorld).ToRotationVector().Length, 0, 0.04));
        Assert.Null(Analyse(new Trial("plates") { Plates = Plates() }).Poses);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Stances_that_miss_the_plates_have_no_loads_and_weigh_nobody(bool isCaptured)
    {
        Trial On(PlateTrack[] plates) => isCaptured ? Captured(plates) : Worn(plates);
        Trial overground = On([.. Plates().Select(OneStance)]);

        TrialAnalysis whole = Analyse(On(Plates()) with { Wearer = SimulatedTrial.Known });
        TrialAnalysis missed = Analyse(overground with { Wearer = SimulatedTrial.Known });
        Summary unweighed = Analyse(overground with { Wearer = new() }).Summary;

        double[] errorsNm = [.. missed["moments"]["ankle_dorsiflexion_l"]
            .Zip(whole["moments"]["ankle_dorsiflexion_l"], (own, full) => own - full).Where(double.IsFinite)];
        Assert.InRange(errorsNm.Length, 150, 400);
        Assert.All(errorsNm, errorNm => Assert.InRange(errorNm, -15, 15));
        Assert.InRange(missed["moments"]["ankle_dorsiflexion_l"].Where(double.IsFinite).Min(), -150, -60);
        Assert.True(double.IsNaN(missed["forces"]["ground_force_z_l"][100]));
        Assert.Contains(missed.Summary.Notes, note => note.Contains("foot_l was down but not on a force plate"));
        Assert.Null(unweighed.MassKg);
        Assert.Contains(unweighed.LeftOut, omitted => omitted.What == "moments" && omitted.Why.Contains("--mass"));
    }

    [Fact]
    public void A_foot_without_load_is_held_up_if_the_other_carries_the_weight()
    {
        PlateTrack Steady(Side side, double forceN) => new(side, TimeS, [.. TimeS.Select(_ =>
            new PlateLoad(Vec3.UnitZ * forceN, States[0].Ground(side).CentreOfPressureWorldM, Vec3.Zero))]);
        Trial trial = Captured([Steady(Side.Left, 0), Steady(Side.Right, SimulatedTrial.MassKg * World.GravityMps2)]);

        Assert.Equal(0, Analyse(trial with { Wearer = SimulatedTrial.Known })["forces"]["ground_force_z_l"][100]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Plates_with_their_sides_swapped_are_not_believed(bool isCaptured)
    {
        PlateTrack[] plates = [.. Plates().Zip(Plates().Reverse(), (own, other) =>
            new PlateTrack(own.Side, TimeS, other.Loads))];

        TrialAnalysis analysis =
            Analyse((isCaptured ? Captured(plates) : Worn(plates)) with { Wearer = SimulatedTrial.Known });

        Assert.Contains(analysis.Summary.Notes, note => note.Contains("swapped?"));
        AssertNoStanceMoments(analysis);
    }

    [Theory]
    [InlineData(1, "same origin")]
    [InlineData(double.NaN, "no centre of pressure")]
    public void A_centre_of_pressure_that_is_astray_or_absent_gives_no_moments(double shiftM, string cause)
    {
        TrialAnalysis analysis =
            Analyse(Captured(Plates(load => load with { CentreM = load.CentreM + Vec3.UnitX * shiftM })));

        Assert.Contains(analysis.Summary.Notes, note => note.Contains(cause));
        Assert.Equal(SimulatedTrial.MassKg, analysis.Summary.MassKg!.Value, 0.5);
        AssertNoStanceMoments(analysis);
    }

    [Fact]
    public void Plates_without_shear_have_it_estimated_and_labelled()
    {
        TrialAnalysis analysis =
            Analyse(Captured(Plates(load => load with { ForceN = Vec3.NaN with { Z = load.ForceN.Z } })));

        Assert.InRange(Walk.RmsError(analysis["forces"], "ground_force_x_l"), 1, 15);
        Assert.Contains(analysis.Summary.Notes, note => note.Contains("ground forces are estimated"));
    }

    [Fact]
    public void A_lighter_shank_takes_its_weight_off_the_hip_and_leaves_the_other_leg_alone()
    {
        var shank = new Segment(BodyPart.Shank, Side.Left);
        Trial usual = Captured(Plates()) with { Wearer = SimulatedTrial.Known };
        double lessKg = new BodyMasses(new(SimulatedTrial.HeightM), SimulatedTrial.MassKg)[shank].MassKg - 1;

        ResultTable before = Analyse(usual)["forces"];
        ResultTable after = Analyse(usual with
        {
            Wearer = usual.Wearer with { Segments = new Dictionary<Segment, SegmentMass> { [shank] = new(1) } },
        })["forces"];

        Assert.Equal(-lessKg * World.GravityMps2, after["hip_force_z_l"][100] - before["hip_force_z_l"][100], 0.1);
        Assert.Equal(before["hip_force_z_r"], after["hip_force_z_r"]);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(2.5, 0)]
    [InlineData(-1, 1.3)]
    public void Worn_sensors_find_their_feet_on_plates_that_lie_any_way_round(double labHeadingRad, double beltMps)
    {
        Quat toLab = Quat.AboutZ(labHeadingRad);
        Vec3 forward = States[0][Segment.Pelvis].ToWorld.Rotate(Vec3.UnitX);
        PlateTrack[] plates =
            [.. Plates().Select(plate => new PlateTrack(plate.Side, TimeS, [.. plate.Loads.Zip(TimeS, (load, atS) =>
            new PlateLoad(toLab.Rotate(load.ForceN), toLab.Rotate(load.CentreM - forward * beltMps * atS),
                load.FreeMomentNm))]))];

        TrialAnalysis analysis = Analyse(Worn(plates));

        double StepError(string column) =>
            Truth.RmsError(analysis["forces"], Walk.TrueTables[2], column, fromS: 5.5, toS: 9.5);
        Assert.All(["ground_force_x_l", "ground_force_y_r"], column => Assert.InRange(StepError(column), 0, 15));
        Assert.All(["cop_forward_l", "cop_forward_r"], column => Assert.InRange(StepError(column), 0, 0.02));
        Assert.Contains(analysis.Summary.Notes, note => note.Contains("force plate is estimated"));
    }

    private static TrialAnalysis Analyse(Trial trial) => TrialAnalysis.Of(trial, new NodeFilterMethod());

    private static void AssertNoStanceMoments(TrialAnalysis analysis) => Assert.DoesNotContain(
        analysis.Tables.Where(table => table.Name == "moments").SelectMany(table => table.Columns)
            .Where(column => column.Name.StartsWith("ankle", StringComparison.Ordinal))
            .SelectMany(column => column.Values),
        momentNm => Math.Abs(momentNm) > 10);

    private static Trial Worn(PlateTrack[] plates) => Walk.Heard() with { Insoles = [], Plates = plates };

    /// <summary>As in a walkway with a plate for each foot.</summary>
    private static PlateTrack OneStance(PlateTrack plate)
    {
        Range stance = plate.Loads.Stretches(load => load.ForceN.Z > 0).First(rows => TimeS[rows.Start] > 6);
        var loads = new PlateLoad[TimeS.Length];
        plate.Loads[stance].CopyTo(loads.AsSpan(stance));
        return new PlateTrack(plate.Side, TimeS, loads);
    }

    private static PlateTrack[] Plates(Func<PlateLoad, PlateLoad>? change = null) =>
    [
        .. new[] { Side.Left, Side.Right }.Select(side => new PlateTrack(side, TimeS, [.. States
            .Select(state => state.Ground(side))
            .Select(ground =>
                new PlateLoad(ground.ForceWorldN, ground.CentreOfPressureWorldM, ground.FreeMomentNm * Vec3.UnitZ))
            .Select(change ?? (load => load))])),
    ];

    private static Trial Captured(PlateTrack[] plates) => new("captured")
    {
        Plates = plates,
        Capture =
            new MotionCapture(TimeS, Legs.WholeChain.ToDictionary(segment => segment, segment => new CapturedSegment(
            [.. States.Select(state => state[segment].OriginWorldM)],
            [.. States.Select((state, row) => WithEitherSign(state[segment].ToWorld, row))]))),
    };

    private static Quat WithEitherSign(Quat q, int row) => row % 7 == 0 ? new(-q.W, -q.X, -q.Y, -q.Z) : q;
}
