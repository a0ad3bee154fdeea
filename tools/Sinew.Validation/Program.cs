using System.CommandLine;
using Sinew.Motion;
using Sinew.Validation;
using Sinew.Validation.Calibration;
using Sinew.Validation.Chain;
using Sinew.Validation.Detectors;
using Sinew.Validation.Gait;
using Sinew.Validation.Link;
using Sinew.Validation.Orientation;
using Sinew.Validation.Transfers;

IAccuracyTable[] tables =
[
    new JointTable(), new OrientationsOnlyTable(), new MountingTable(), new SimulationTable(), new EnduranceTable(),
    new LinkTable(), new OrientationTable(),
    new SmootherTable(), new BodyTable(), new PendulumTable(),
    new CalibrationTable(),
    new Sinew.Validation.Gait.FootPathTable(),
    new Sinew.Validation.Loads.LoadTable(),
    new GaitTable(),
    new TransfersTable(),
    new FallTable(), new FreezeTable(),
    new Sinew.Validation.Activity.ActivityTable(),
    new TremorTable(), new RestAndExerciseTable(),
];

var data = new Argument<string>("data")
{
    Description = "The folder of reference recordings.",
    DefaultValueFactory = _ =>
        Environment.GetEnvironmentVariable("SINEW_DATA") is { Length: > 0 } named ? named : "../shared/data",
};
var only = new Option<string[]>("--table") { Description = "Print only this table." }
    .AcceptOnlyFromAmong([.. tables.Select(table => table.Name)]);
var methods = new Option<string[]>("--method") { Description = "Run only this method." };
var perTrial = new Option<bool>("--per-trial") { Description = "Add a row for each trial." };
var crossValidate = new Option<bool>("--cross-validate")
{
    Description = "Tune afresh, and score each trial with parameters tuned without it. Takes minutes.",
};
var command = new RootCommand("Prints Sinew's accuracy on reference recordings, as Markdown tables.")
{
    data, only, methods, perTrial, crossValidate,
};
command.SetAction(given =>
{
    var request = new Request(
        given.GetRequiredValue(data),
        given.GetValue(methods) ?? [],
        given.GetValue(perTrial),
        given.GetValue(crossValidate));
    string[] names = given.GetValue(only) ?? [];
    try
    {
        foreach (IAccuracyTable table in tables.Where(table => names.Length == 0 || names.Contains(table.Name)))
        {
            table.Print(request, Console.Out);
        }

        return 0;
    }
    catch (Exception problem) when (problem is InputException or IOException)
    {
        Console.Error.WriteLine(problem.Message);
        return 2;
    }
});

ParseResult parsed = command.Parse(args);
int exitCode = parsed.Invoke();
return parsed.Errors.Count > 0 ? 2 : exitCode;
