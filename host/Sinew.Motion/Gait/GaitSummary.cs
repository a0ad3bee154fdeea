using Sinew.Motion.Body;
using Sinew.Motion.Results;

namespace Sinew.Motion.Gait;

/// <summary>The figures of a trial's walking.</summary>
public sealed record GaitSummary
{
    internal GaitSummary(
        string events, int strides, int steadyStrides, IReadOnlyDictionary<string, GaitParameter> parameters,
        IReadOnlyList<Turn>? turns) =>
        (Events, Strides, SteadyStrides, Parameters, Turns) = (events, strides, steadyStrides, parameters, turns);

    /// <summary>The detector's name.</summary>
    public string Events { get; internal init; }

    public int Strides { get; internal init; }

    public int SteadyStrides { get; internal init; }

    /// <summary>Over the steady strides, by their column in the list of strides.</summary>
    public IReadOnlyDictionary<string, GaitParameter> Parameters { get; internal init; }

    /// <summary>Null if no sensor can see them.</summary>
    public IReadOnlyList<Turn>? Turns { get; internal init; }

    internal static GaitSummary Of(string events, IReadOnlyList<Stride> strides, IReadOnlyList<Turn>? turns)
    {
        ILookup<Side, Stride> steady =
            strides.Where(stride => stride.Kind == StrideKind.Steady).ToLookup(stride => stride.Side);
        var parameters = new OrderedDictionary<string, GaitParameter>(
            from parameter in StrideTable.Parameters
            let sides = new GaitParameter(
                GaitFigure.Of(steady[Side.Left].Select(parameter.Read)),
                GaitFigure.Of(steady[Side.Right].Select(parameter.Read)),
                GaitFigure.Of(steady[Side.None].Select(parameter.Read)))
            where (sides.Left ?? sides.Right ?? sides.Unsided) is not null
            select KeyValuePair.Create(parameter.Name, sides));
        return new GaitSummary(events, strides.Count, steady.Sum(side => side.Count()), parameters, turns);
    }
}

/// <summary>A side without a value is null.</summary>
public sealed record GaitParameter
{
    internal GaitParameter(GaitFigure? left, GaitFigure? right, GaitFigure? unsided) =>
        (Left, Right, Unsided) = (left, right, unsided);

    public GaitFigure? Left { get; internal init; }

    public GaitFigure? Right { get; internal init; }

    public GaitFigure? Unsided { get; internal init; }

    /// <summary>The symmetry index: left less right, in percent of their mean.</summary>
    public double? AsymmetryPercent =>
        (Left?.Mean + Right?.Mean) / 2 is > 0 and var mean ? 100 * (Left?.Mean - Right?.Mean) / mean : null;
}

public sealed record GaitFigure
{
    internal GaitFigure(double mean, double? sd, double? cvPercent, int count) =>
        (Mean, Sd, CvPercent, Count) = (mean, sd, cvPercent, count);

    public double Mean { get; internal init; }

    /// <summary>Of the sample; null for a single value.</summary>
    public double? Sd { get; internal init; }

    /// <summary>The coefficient of variation; null unless the mean is positive.</summary>
    public double? CvPercent { get; internal init; }

    public int Count { get; internal init; }

    internal static GaitFigure? Of(IEnumerable<double> values) => Spread.Of(values) is { Mean: var mean } spread
        ? new GaitFigure(mean, spread.Sd, mean > 0 ? 100 * spread.Sd / mean : null, spread.Count)
        : null;
}

public sealed record Turn
{
    internal Turn(double startS, double endS, double angleDeg) => (StartS, EndS, AngleDeg) = (startS, endS, angleDeg);

    public double StartS { get; internal init; }

    public double EndS { get; internal init; }

    /// <summary>Positive to the left.</summary>
    public double AngleDeg { get; internal init; }
}
