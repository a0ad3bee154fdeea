using System.Reflection;
using Sinew.Core.Orientation;
using Sinew.Motion.Orientation;

namespace Sinew.Validation.Orientation;

/// <summary>
/// Tunes every entry of <see cref="FilterTuning"/> on three quarters of the trials, and scores the fourth. The search
/// doubles or halves one entry at a time. It starts from the nearest power of ten, so that of the defaults, which saw
/// all trials, it knows no more than the order of magnitude.
/// </summary>
internal sealed class NodeCrossValidation
{
    private const int Folds = 4;

    /// <summary>A step must gain this share of VQF's error; less is chance.</summary>
    private const double SmallestGain = 0.002;

    private static readonly FieldInfo[] Parameters = typeof(FilterTuning).GetFields();

    private readonly OrientationTrial[] _trials;
    private readonly Dictionary<(string Tuning, OrientationTrial Trial), OrientationError> _known = [];
    private readonly float[][] _tunings;

    public NodeCrossValidation(OrientationTrial[] trials)
    {
        _trials = trials;
        _tunings =
            [.. Enumerable.Range(0, Folds).Select(fold => Tune([.. trials.Where(trial => FoldOf(trial) != fold)]))];
    }

    private static float[] Defaults =>
        [.. Parameters.Select(parameter => (float)parameter.GetValue(new FilterTuning())!)];

    public OrientationError HeldOutScore(OrientationTrial trial) => Score(_tunings[FoldOf(trial)], trial);

    public void PrintTunings(TextWriter output) => output.WriteTable(
        "Node filter: the tuning found without each fold",
        ["Parameter", "default", .. Enumerable.Range(1, Folds).Select(fold => $"fold {fold}")],
        Parameters.Select((parameter, i) =>
            _tunings.Prepend(Defaults).Select(values => $"{values[i]:G2}").Prepend(parameter.Name)));

    /// <summary>Trials are in order of name, so dealing them in turn spreads each data set over the folds.</summary>
    private int FoldOf(OrientationTrial trial) => Array.IndexOf(_trials, trial) % Folds;

    private float[] Tune(OrientationTrial[] training)
    {
        float[] best = [.. Defaults.Select(value => MathF.Pow(10, MathF.Round(MathF.Log10(value))))];
        for (float[]? before = null; before != best;)
        {
            before = best;
            for (int i = 0; i < best.Length; i++)
            {
                float[][] steps = [Scaled(best, i, 2), Scaled(best, i, 0.5f)];
                float[] next = steps.MinBy(values => Cost(values, training))!;
                best = Cost(next, training) < Cost(best, training) - SmallestGain ? next : best;
            }
        }

        return best;
    }

    private static float[] Scaled(float[] values, int index, float factor) =>
        [.. values.Select((value, i) => i == index ? value * factor : value)];

    /// <summary>Total and inclination error as shares of VQF's, so that no trial counts more for being hard.</summary>
    private double Cost(float[] values, OrientationTrial[] training) => training.Average(trial =>
    {
        OrientationError ours = Score(values, trial), peer = trial.Peers["vqf"];
        return (ours.Total / peer.Total + ours.Inclination / peer.Inclination) / 2;
    });

    private OrientationError Score(float[] values, OrientationTrial trial)
    {
        (string, OrientationTrial) key = (string.Join(' ', values), trial);
        if (!_known.TryGetValue(key, out OrientationError error))
        {
            var tuning = new FilterTuning();
            foreach ((FieldInfo parameter, float value) in Parameters.Zip(values))
            {
                parameter.SetValue(tuning, value);
            }

            _known[key] = error = trial.Score(new NodeFilterMethod(tuning));
        }

        return error;
    }
}
