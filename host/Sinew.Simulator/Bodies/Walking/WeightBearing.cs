using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies.Curves;
using Sinew.Simulator.Bodies.Mechanics;
using Sinew.Simulator.Bodies.Moves;

namespace Sinew.Simulator.Bodies.Walking;

/// <summary>Which foot is meant to carry a walker's weight, and where on its sole.</summary>
internal sealed class WeightBearing(Footsteps steps)
{
    /// <summary>From both feet onto one before the first step, and back after the last.</summary>
    private const double WeightShiftS = 0.4;

    private readonly IReadOnlyList<Stride> _strides = steps.Strides;

    public Support At(double timeS)
    {
        double leftShare = LeftShare(timeS);
        return new(new(leftShare, Along(Side.Left, timeS)), new(1 - leftShare, Along(Side.Right, timeS)));
    }

    /// <summary>Both feet's common centre of pressure.</summary>
    public Vec3 CentreM(double timeS)
    {
        Support support = At(timeS);
        return Weighted(Side.Left, support.Left) + Weighted(Side.Right, support.Right);

        Vec3 Weighted(Side side, FootSupport foot) =>
            foot.Share * steps.StrideAt(side, timeS).Planted(timeS).Place(Sole.PointM(Figure.Sizes, foot.Along));
    }

    private double LeftShare(double timeS)
    {
        // The first foot to leave is unloaded while still flat.
        double share = 0.5 - 0.5 * Ease.Load(timeS, _strides[0].HeelRiseS - WeightShiftS, _strides[0].HeelRiseS);
        for (int i = 1; i < _strides.Count; i++)
        {
            double handedOver = Ease.Load(timeS, _strides[i - 1].Strike.TimeS, _strides[i].ToeOff.TimeS);
            share = double.Lerp(share, _strides[i].Side == Side.Left ? 0 : 1, handedOver);
        }

        double lastStrikeS = _strides[^1].Strike.TimeS;
        return double.Lerp(share, 0.5, Ease.Load(timeS, lastStrikeS, lastStrikeS + WeightShiftS));
    }

    /// <summary>The centre of pressure stays on a pivot while the foot rolls, and travels while it is flat.</summary>
    private double Along(Side side, double timeS)
    {
        int index = steps.IndexAt(side, timeS);
        Stride stride = _strides[index];
        if (timeS < stride.HeelRiseS)
        {
            return index == 0
                ? Sole.Standing
                : Travel(Sole.Standing, stride.HeelRiseS - WeightShiftS / 2, Sole.Forefoot, stride.HeelRiseS);
        }

        if (timeS < stride.FlatS)
        {
            return timeS < stride.Strike.TimeS ? Sole.Forefoot : Sole.Heel;
        }

        return index + 2 < _strides.Count
            ? Travel(Sole.Heel, stride.FlatS, Sole.Forefoot, _strides[index + 2].HeelRiseS)
            : Travel(Sole.Heel, stride.FlatS, Sole.Standing, stride.FlatS + WeightShiftS / 2);

        double Travel(double from, double startS, double to, double endS) =>
            double.Lerp(from, to, Ease.Out(timeS, startS, endS));
    }
}
