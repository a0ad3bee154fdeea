using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies;

namespace Sinew.Simulator.Sensing;

/// <summary>
/// An insole under a simulated foot. Each cell follows its layout's curve, with a gain error and noise.
/// </summary>
internal sealed class WornInsole(IBodyMotion body, Side side, InsoleLayout layout, Random random)
{
    private readonly double[] _gains = [.. layout.Cells.Select(_ => 1 + random.Gaussian(0.02))];
    private readonly Anthropometry _sizes = new(body.Wearer.HeightM);

    /// <summary>The centre of pressure from the heel's rear edge: x forward, y left. NaN without contact.</summary>
    public static Vec3 CentreOnSoleM(BodyState state, Side side, Anthropometry sizes)
    {
        GroundLoad ground = state.Ground(side);
        SegmentState foot = state[new Segment(BodyPart.Foot, side)];
        return ground.ForceWorldN.Z > 0
            ? foot.ToWorld.RotateBack(ground.CentreOfPressureWorldM - foot.OriginWorldM) - sizes.SolePointM(0, 0)
            : Vec3.NaN;
    }

    /// <summary>Each cell's ADC counts. Cells feel no shear.</summary>
    public int[] CountsAt(double timeS)
    {
        BodyState state = body.At(timeS);
        double carriedN = state.Ground(side).ForceWorldN.Z / layout.Scale;
        double[] shares = carriedN > 0 ? SharesFor(CentreOnSoleM(state, side, _sizes)) : new double[_gains.Length];
        return [.. layout.Cells.Select((cell, at) => cell.CountsFor(carriedN * shares[at] * _gains[at], random))];
    }

    /// <summary>
    /// The most even spread of load that has this centre: an exponential slope, found by Newton's method.
    /// </summary>
    private double[] SharesFor(Vec3 centreM)
    {
        Vec3[] offsets = [.. layout.Cells.Select(
            cell => new Vec3(cell.ForwardM - centreM.X, cell.LeftM - centreM.Y, 0) / layout.LengthM)];
        double[] shares = new double[offsets.Length];
        Vec3 slope = Vec3.Zero;
        for (int round = 0; round < 30; round++)
        {
            double total = 0, xx = 1e-4, xy = 0, yy = 1e-4;
            Vec3 miss = Vec3.Zero;
            for (int cell = 0; cell < shares.Length; cell++)
            {
                total += shares[cell] = Math.Exp(slope.Dot(offsets[cell]));
            }

            for (int cell = 0; cell < shares.Length; cell++)
            {
                (Vec3 offset, double share) = (offsets[cell], shares[cell] /= total);
                miss += offset * share;
                (xx, xy, yy) = (xx + share * offset.X * offset.X, xy + share * offset.X * offset.Y,
                    yy + share * offset.Y * offset.Y);
            }

            if (miss.Length < 1e-4)
            {
                break;
            }

            slope -= new Vec3(yy * miss.X - xy * miss.Y, xx * miss.Y - xy * miss.X, 0) / (xx * yy - xy * xy);
        }

        return shares;
    }
}
