using Sinew.Core.Orientation;
using Sinew.Motion;
using Sinew.Motion.Orientation;

namespace Sinew.Validation.Orientation;

/// <summary>Every orientation method beside the peers, per data set and over all trials.</summary>
internal sealed class OrientationTable : IAccuracyTable
{
    private const string Legend = "total / heading / inclination, RMS in degrees";

    public string Name => "orientation";

    public void Print(Request request, TextWriter output)
    {
        IOrientationMethod[] methods = [.. OrientationMethods.All.Where(method => request.Wants(method.Name))];
        if (methods.Length == 0)
        {
            string known = string.Join(", ", OrientationMethods.All.Select(method => method.Name));
            throw new InputException($"No such orientation method; choose from {known}.");
        }

        OrientationTrial[] trials = OrientationTrial.ReadAll(request.Folder("orientation"));
        List<Scores> ours = [.. methods.Select(method => Scores.Of(method.Name, trials, trial => trial.Score(method)))];
        if (request.CrossValidate)
        {
            var validation = CrossValidation.Of<FilterTuning>(trials, tuning => new NodeFilterMethod(tuning), "vqf");
            ours.Add(Scores.Of("node, cross-validated", trials, validation.HeldOutScore));
            validation.PrintTunings("Node filter", output);
        }

        Scores[] peers =
        [
            .. trials[0].Peers.Keys
                .Where(peer => trials.All(trial => trial.Peers.ContainsKey(peer)))
                .Select(peer => Scores.Of($"peer: {peer}", trials, trial => trial.Peers[peer])),
        ];
        PrintMeans(trials, [.. ours, .. peers], output);
        if (request.PerTrial)
        {
            Scores[] columns = [.. ours, .. peers.Where(peer => peer.Name.Contains("vqf", StringComparison.Ordinal))];
            output.WriteTable(
                $"Orientation per trial: {Legend}",
                ["Trial", .. columns.Select(column => column.Name)],
                trials.Select(trial => columns.Select(column => $"{column.ByTrial[trial]}").Prepend(trial.Name)));
        }
    }

    private static void PrintMeans(OrientationTrial[] trials, Scores[] rows, TextWriter output)
    {
        IGrouping<string, OrientationTrial>[] groups =
            [.. trials.GroupBy(trial => trial.DataSet), .. trials.GroupBy(_ => "all")];
        output.WriteTable(
            $"Orientation: {Legend}",
            ["Method", .. groups.Select(group => $"{group.Key} ({group.Count()})")],
            rows.Select(row => groups
                .Select(group => $"{OrientationError.Mean(group.Select(trial => row.ByTrial[trial]))}")
                .Prepend(row.Name)));
    }

    private sealed record Scores(string Name, Dictionary<OrientationTrial, OrientationError> ByTrial)
    {
        public static Scores Of(
            string name, OrientationTrial[] trials, Func<OrientationTrial, OrientationError> score) =>
            new(name, trials.ToDictionary(trial => trial, score));
    }
}
