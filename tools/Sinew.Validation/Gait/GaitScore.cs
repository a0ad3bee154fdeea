using Sinew.Files;
using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Analysis;
using Sinew.Motion.Gait;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;

namespace Sinew.Validation.Gait;

/// <summary>
/// A list of strides against a reference's. Each array has an error for each row of the reference, estimate less
/// reference, and NaN where nothing was found.
/// </summary>
internal sealed record GaitScore(double[] ContactS, double[] ToeOffS, double[] LengthM, double[] ChainLengthM)
{
    private const double FoundWithinS = 0.15;

    private static readonly string[] ReferenceNames = ["strides.csv", "events.csv", "vendor_steps.csv"];

    /// <summary>Leaves out what the reference has in a turn, or after the last sample.</summary>
    /// <param name="sensors">How the names of the sensors to use begin; none means all.</param>
    public static GaitScore Of(string folder, EventDetector detector, params string[] sensors)
    {
        Trial trial = Only(Input.Read(folder), sensors);
        string path = ReferenceNames.Select(name => Path.Combine(folder, "reference", name)).First(File.Exists);
        NumberTable table = NumberTable.Read(path, "foot", ["foot"]);
        double endS = trial.Sensors.Max(sensor => sensor.EndS);
        double Cell(string column, int row) => table.Has(column) ? table[column][row] : double.NaN;
        return Of(
            Strides(trial, detector),
            detector,
            from row in Enumerable.Range(0, table.RowCount)
            where Cell("in_turn", row) != 1 && !(Cell("initial_contact", row) > endS)
            select (table.Text("foot")[row], (Func<string, double>)(column => Cell(column, row))));
    }

    public static GaitScore Of(ListTable? strides, EventDetector detector, ListTable truth) => Of(
        strides,
        detector,
        truth.Words("foot").Select((foot, row) => (foot!, (Func<string, double>)(column => truth[column][row]))));

    public static GaitScore Pooled(IReadOnlyList<GaitScore> scores) => new(
        [.. scores.SelectMany(score => score.ContactS)], [.. scores.SelectMany(score => score.ToeOffS)],
        [.. scores.SelectMany(score => score.LengthM)], [.. scores.SelectMany(score => score.ChainLengthM)]);

    public static ListTable? Strides(Trial trial, EventDetector detector) =>
        TrialAnalysis.Of(trial, OrientationMethods.Default, options: new() { Events = detector }).List("strides");

    public static Trial Only(Trial trial, params string[] sensors)
    {
        bool IsKept(string name) =>
            sensors.Length == 0 || sensors.Any(start => name.StartsWith(start, StringComparison.Ordinal));
        return trial with
        {
            Imus = [.. trial.Imus.Where(track => IsKept(track.Name))],
            Insoles = IsKept("insole") ? trial.Insoles : [],
        };
    }

    private static GaitScore Of(
        ListTable? strides, EventDetector detector, IEnumerable<(string Foot, Func<string, double> Cell)> reference)
    {
        // A swing that a named detector could not time keeps the default's events, which are not to its credit.
        IEnumerable<int> RowsOf(string foot) => Enumerable.Range(0, strides?.RowCount ?? 0).Where(row =>
            strides!.Words("foot")[row] == foot
            && (detector == EventDetector.Default || strides.Words("source")[row] == detector.Name));

        int? Nearest(string column, string foot, double atS) => RowsOf(foot)
            .Where(row => Math.Abs(strides![column][row] - atS) <= FoundWithinS)
            .Select(row => (int?)row).MinBy(row => Math.Abs(strides![column][row!.Value] - atS));

        // A reference without events is matched by the contact that falls within its stride.
        int? Same(string foot, Func<string, double> cell) => double.IsFinite(cell("initial_contact"))
            ? Nearest("initial_contact", foot, cell("initial_contact"))
            : RowsOf(foot).Select(row => (int?)row).FirstOrDefault(row =>
                strides!["initial_contact"][row!.Value] is var atS && atS > cell("start") && atS < cell("end"));

        double Error(int? row, string column, double actual) =>
            row is { } at ? strides![column][at] - actual : double.NaN;
        double[] Events(string column) => [.. reference.Select(each =>
            Error(Nearest(column, each.Foot, each.Cell(column)), column, each.Cell(column)))];
        double[] Lengths(string column) =>
            [.. reference.Select(each => Error(Same(each.Foot, each.Cell), column, each.Cell("length")))];
        return new(Events("initial_contact"), Events("toe_off"), Lengths("length"), Lengths("chain_length"));
    }
}
