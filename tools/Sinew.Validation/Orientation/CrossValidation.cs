using Sinew.Motion.Orientation;

namespace Sinew.Validation.Orientation;

/// <summary>
/// Tunes any method's parameters on three quarters of the trials, and scores the fourth. The search doubles or halves
/// one at a time. It starts from the nearest powers of ten, so it knows only the order of magnitude of the defaults.
/// </summary>
/// <param name="peer">Errors are weighed as shares of this peer's, so that no trial counts more for being hard.</param>
internal sealed class CrossValidation(
    OrientationTrial[] trials, string[] names, double[] defaults, Func<double[], IOrientationMethod> create,
    string peer)
{
    private const int Folds = 4;

    /// <summary>A step must gain this share of the peer's error; less is chance.</summary>
    private const double SmallestGain = 0.002;

    private readonly Dictionary<(string Values, OrientationTrial Trial), OrientationError> _known = [];

    public double[] Start => Array.ConvertAll(defaults, value => Math.Pow(10, Math.Round(Math.Log10(value))));

    /// <summary>The values found without each fold.</summary>
    public IReadOnlyList<double[]> Tunings => field ??= [.. Enumerable.Range(0, Folds).Select(TuneWithout)];

    /// <summary>Over every public field and property of a method's settings, all of which are numbers.</summary>
    public static CrossValidation Of<TSettings>(
        OrientationTrial[] trials, Func<TSettings, IOrientationMethod> create, string peer)
        where TSettings : class, new()
    {
        (string Name, Type Type, Func<object, object?> Get, Action<object, object> Set)[] entries =
        [
            .. typeof(TSettings).GetFields().Select(each =>
                (each.Name, each.FieldType, (Func<object, object?>)each.GetValue,
                    (Action<object, object>)each.SetValue)),
            .. typeof(TSettings).GetProperties().Select(each =>
                (each.Name, each.PropertyType, (Func<object, object?>)each.GetValue,
                    (Action<object, object>)each.SetValue)),
        ];
        IOrientationMethod With(double[] values)
        {
            var settings = new TSettings();
            for (int index = 0; index < values.Length; index++)
            {
                entries[index].Set(settings, Convert.ChangeType(values[index], entries[index].Type, provider: null));
            }

            return create(settings);
        }

        double[] defaults = [.. entries.Select(entry => Convert.ToDouble(entry.Get(new TSettings()), provider: null))];
        return new CrossValidation(trials, [.. entries.Select(entry => entry.Name)], defaults, With, peer);
    }

    public void PrintTunings(string method, TextWriter output) => output.WriteTable(
        $"{method}: the values found without each fold",
        ["Parameter", "default", .. Tunings.Select((_, fold) => $"fold {fold + 1}")],
        names.Select((name, i) => Tunings.Prepend(defaults).Select(values => $"{values[i]:G3}").Prepend(name)));

    public OrientationError DefaultScore(OrientationTrial trial) => Score(defaults, trial);

    public OrientationError HeldOutScore(OrientationTrial trial) => Score(Tunings[FoldOf(trial)], trial);

    public OrientationError Score(double[] values, OrientationTrial trial)
    {
        (string, OrientationTrial) key = (string.Join(' ', values), trial);
        return _known.TryGetValue(key, out OrientationError error) ? error : _known[key] = trial.Score(create(values));
    }

    /// <summary>Trials are in order of name, so dealing them in turn spreads each data set over the folds.</summary>
    private int FoldOf(OrientationTrial trial) => Array.IndexOf(trials, trial) % Folds;

    private double[] TuneWithout(int fold)
    {
        double[] best = Start;
        for (int parameter = 0, unchanged = 0; unchanged < best.Length; parameter = (parameter + 1) % best.Length)
        {
            double[][] steps = [Scaled(parameter, 2), Scaled(parameter, 0.5)];
            double[] next = steps.MinBy(Cost)!;
            (best, unchanged) = Cost(next) < Cost(best) - SmallestGain ? (next, 0) : (best, unchanged + 1);
        }

        return best;

        double[] Scaled(int at, double factor) => [.. best.Select((value, i) => i == at ? value * factor : value)];

        double Cost(double[] values) => trials.Where(trial => FoldOf(trial) != fold).Average(trial =>
        {
            OrientationError ours = Score(values, trial), theirs = trial.Peers[peer];
            return (ours.Total / theirs.Total + ours.Inclination / theirs.Inclination) / 2;
        });
    }
}
