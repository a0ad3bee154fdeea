using MathNet.Numerics.Statistics;
using Sinew.Motion.Calibration.Maths;
using Sinew.Motion.Forces;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Calibration.Insoles;

/// <summary>The scale that makes an insole, or a pair, read the wearer's weight.</summary>
internal static class WeightScale
{
    public const double GoodStanceS = 5;

    private const double BlockS = 0.5;

    // Balancing on one leg varies the load by a percent or two; a step varies it by tens.
    private const double SteadyShare = 0.04;
    private const double SameLevelShare = 0.08;

    /// <summary>From standing on one leg, which is taken to be the highest load that was held steady.</summary>
    public static ScaleFit OneLeg(CellLoad insole, double weightN)
    {
        Block[] steady = [.. Blocks(insole).Values.Where(block => block.IsSteady)];
        double topN = steady.Select(block => block.MeanN).OrderDescending().Take(3).LastOrDefault();
        Block[] stance = [.. steady.Where(block => Math.Abs(block.MeanN - topN) < SameLevelShare * topN)];
        Check time = Check.AtLeast(
            "time on one leg", stance.Length * BlockS, "s", GoodStanceS, 2,
            "Stand on this leg alone for five seconds. A fingertip on a wall helps, but do not lean on it.");
        if (time.Refuses)
        {
            return new(insole.Name, null, [time]);
        }

        double scale = weightN / stance.Average(block => block.MeanN);
        Check both = Check.AtLeast(
            "time on both legs", steady.Count(block => block.MeanN / topN is > 0.3 and < 0.7) * BlockS, "s", 1, 0,
            "Nothing shows that the other foot was lifted. Stand on both feet first, and then on this one.");
        return new(insole.Name, scale, [time, both, Clipped(stance), Plausible(scale)]);
    }

    /// <summary>From slow shifts between the feet, throughout which the two loads add up to the weight.</summary>
    public static IReadOnlyList<ScaleFit> Shifts(CellLoad left, CellLoad right, double weightN)
    {
        Dictionary<long, Block> rightBlocks = Blocks(right);
        (Block Left, Block Right)[] pairs = [.. Blocks(left).Where(block => rightBlocks.ContainsKey(block.Key))
            .Select(block => (block.Value, rightBlocks[block.Key]))];

        // The wearer may sit, or not be in the shoes yet, for some of the time.
        double usualN = pairs.Select(pair => pair.Left.MeanN + pair.Right.MeanN).Quantile(0.75);
        pairs = [.. pairs.Where(pair => pair.Left.MeanN + pair.Right.MeanN > Math.Max(0.6 * usualN, Block.LeastN))];
        double[] shares = [.. pairs.Select(pair => pair.Left.MeanN / (pair.Left.MeanN + pair.Right.MeanN))];
        double shifted = shares.Length == 0 ? 0 : shares.Quantile(0.9) - shares.Quantile(0.1);
        const string Advice = "Shift your weight slowly from one foot right over to the other, and back, a few times.";
        Check[] checks =
        [
            Check.AtLeast("time standing", pairs.Length * BlockS, "s", 2 * GoodStanceS, 4, Advice),
            Check.AtLeast("weight shifted", 100 * shifted, "%", 60, 35, Advice),
        ];
        if (checks.Any(check => check.Refuses))
        {
            return [new(left.Name, null, checks), new(right.Name, null, checks)];
        }

        double[] scales =
            LeastSquares.Linear(pairs.Select(pair => ((double[])[pair.Left.MeanN, pair.Right.MeanN], weightN)));
        double errorN = pairs.Select(pair => scales[0] * pair.Left.MeanN + scales[1] * pair.Right.MeanN - weightN)
            .RootMeanSquare();
        Check error = Check.AtMost(
            "error of the weight", 100 * errorN / weightN, "%", 4, 10,
            "The two loads do not add up to one weight. Move slowly, keep both feet flat, and hold on to nothing.");
        ScaleFit Fit(string name, double scale, IEnumerable<Block> blocks) =>
            new(name, scale, [.. checks, error, Clipped([.. blocks]), Plausible(scale)]);
        return
        [
            Fit(left.Name, scales[0], pairs.Select(pair => pair.Left)),
            Fit(right.Name, scales[1], pairs.Select(pair => pair.Right)),
        ];
    }

    private static Check Clipped(Block[] blocks) => Check.AtMost(
        "time with a cell clipped", 100.0 * blocks.Count(block => block.IsClipped) / blocks.Length, "%", 5, 30,
        "A cell is at the end of its range. Keep the foot flat, or fit a smaller resistor to that cell's divider.");

    // Cells carry between a quarter and all of the load, so the scale is within a factor of two of 2.
    private static Check Plausible(double scale) => Check.AtMost(
        "factor from the usual scale", scale > 0 ? Math.Max(scale / 2, 2 / scale) : double.NaN, "", 2, 10,
        "The cells carry an unlikely share of the weight. Check the mass, and calibrate the cells first.");

    /// <summary>By their number on the clock, so that two insoles' blocks line up.</summary>
    private static Dictionary<long, Block> Blocks(CellLoad insole) => insole.Loads.Index()
        .Where(row => double.IsFinite(row.Item.ForceN))
        .GroupBy(row => (long)Math.Floor(insole.TimeS[row.Index] / BlockS), row => row.Item)
        .Where(loads => loads.Count() > 2)
        .ToDictionary(loads => loads.Key, Block.Of);

    private sealed record Block(double MeanN, double DeviationN, bool IsClipped)
    {
        // Laces alone press about half this hard.
        public const double LeastN = 30;

        public bool IsSteady => MeanN > LeastN && DeviationN < SteadyShare * MeanN;

        public static Block Of(IEnumerable<SoleLoad> loads)
        {
            (double meanN, double deviationN) = loads.Select(load => load.ForceN).MeanStandardDeviation();
            return new(meanN, deviationN, loads.Any(load => load.Flags.HasFlag(SampleFlags.Clipped)));
        }
    }
}
