using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Gait.Paths;
using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Sensing;

namespace Sinew.Motion.Tests.Gait;

public sealed class FootPositionsTests
{
    private const double OutwardS = 11;

    private static readonly IBodyMotion Walk = Scenarios.Create("walk", new Wearer(72, 1.75));

    [Fact]
    public void Two_feet_without_a_compass_set_off_together()
    {
        ResultTable positions = Analyse("foot_l", "foot_r")[BodyTables.Positions];

        Vec3 leftM = Place(positions, "foot_l", 900), rightM = Place(positions, "foot_r", 900);
        Assert.Equal(TrueTravelM(9), leftM.Length, tolerance: 0.15);
        Assert.InRange(leftM.Normalized().Cross(rightM.Normalized()).Length, 0, 0.04);
        Assert.InRange((leftM - rightM).Length, 0, 1);
    }

    [Fact]
    public void A_lone_foot_has_positions_and_no_excuse_for_them()
    {
        TrialAnalysis analysis = Analyse("foot_l");

        Assert.Equal(TrueTravelM(9), Place(analysis[BodyTables.Positions], "foot_l", 900).Length, tolerance: 0.15);
        Assert.DoesNotContain(analysis.Summary.LeftOut, omission => omission.What == BodyTables.Positions);
    }

    [Fact]
    public void A_chain_that_cannot_travel_keeps_its_positions_and_the_path_goes_beside_them()
    {
        TrialAnalysis analysis = Analyse("thigh_l", "shank_l", "foot_l");

        Assert.InRange(Place(analysis[BodyTables.Positions], "foot_l", 900).Length, 0, 1);
        Assert.Equal(TrueTravelM(9), Place(analysis[FootPositions.BesideChain], "foot_l", 900).Length, tolerance: 0.15);
    }

    [Fact]
    public void A_chain_that_travels_needs_no_paths() =>
        Assert.DoesNotContain(
            FootPositions.BesideChain, Analyse([.. Legs.WholeChain.Select(segment => segment.Name)]).Names);

    [Fact]
    public void A_shank_gives_the_ankles_strides()
    {
        FootPath path = FootPath.Of(Worn("shank_l").Imus[0], OrientationMethods.Default)!;

        double[] restsS = [.. path.Rests.Select(rest => path.TimeS[rest.StillestRow])];
        Assert.InRange(restsS.Length, 6, 8);
        Assert.All(restsS.Zip(restsS.Skip(1)), stride => Assert.Equal(
            (TrueAnkleM(stride.Second) - TrueAnkleM(stride.First)).Length,
            (path.At(stride.Second) - path.At(stride.First)).Length,
            tolerance: 0.02));
    }

    private static Trial Worn(params string[] names) => IdealTrial.Of(
        Walk,
        names.Select(name => Segment.FromName(name)!.Value),
        new Wearing { HasMagnetometers = false },
        0,
        OutwardS,
        seed: 1);

    private static TrialAnalysis Analyse(params string[] names) =>
        TrialAnalysis.Of(Worn(names) with { Wearer = SimulatedTrial.Known }, OrientationMethods.Default);

    private static Vec3 TrueAnkleM(double atS) => Walk.At(atS)[new Segment(BodyPart.Foot, Side.Left)].OriginWorldM;

    private static double TrueTravelM(double atS) => (TrueAnkleM(atS) - TrueAnkleM(0)).Length;

    private static Vec3 Place(ResultTable table, string segment, int row) =>
        new(table[$"{segment}_x"][row], table[$"{segment}_y"][row], table[$"{segment}_z"][row]);
}
