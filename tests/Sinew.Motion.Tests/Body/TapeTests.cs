using Sinew.Motion.Body;
using Sinew.Motion.Chain;

namespace Sinew.Motion.Tests.Body;

public class TapeTests
{
    [Fact]
    public void Tape_lengths_become_lengths_between_joint_centres()
    {
        Anthropometry sizes = Anthropometry.FromTape(2, new TapeMeasures(new Dictionary<TapeLength, double>
        {
            [TapeLength.ShoulderHeight] = 1.6,
            [TapeLength.HipHeight] = 1.1,
            [TapeLength.KneeHeight] = 0.6,
            [TapeLength.ArmSpan] = 2.1,
            [TapeLength.Forearm] = 0.3,
            [TapeLength.Hand] = 0.2,
            [TapeLength.PelvisWidth] = 0.4202,
        }));

        Assert.Equal(
            [0.5, 0.522, 0.5, 0.33, 0.3, 0.11, 0.304],
            [
                sizes.ThighLengthM, sizes.ShankLengthM, sizes.TrunkLengthM, sizes.UpperArmLengthM,
                sizes.ForearmLengthM, sizes.HipOffsetM, sizes.FootLengthM,
            ],
            (double a, double b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void A_hip_height_alone_sets_the_hips_and_stands_in_for_the_height()
    {
        var tape = new TapeMeasures(new Dictionary<TapeLength, double> { [TapeLength.HipHeight] = 1 });
        BodyModel Fit(double? heightM) =>
            BodyModel.Fit(new BodySignals([], []), null, new WearerDetails(HeightM: heightM) { Tape = tape });

        Assert.Equal(1 / 0.53, Fit(null).HeightM!.Value, 1e-9);
        Assert.Equal(new Measure(1.7, "given"), Fit(1.7).HeightM);
        Assert.Equal(1, Fit(1.7).Sizes.NeutralOriginM(Segment.Pelvis).Z, 1e-9);
        Assert.Equal(Fit(1.7).Sizes.ThighLengthM, Fit(1.7).Sizes.ShankLengthM, 0.01);
    }
}
