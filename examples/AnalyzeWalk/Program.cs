using Sinew.Files;
using Sinew.Files.Export;
using Sinew.Files.Results;
using Sinew.Motion;
using Sinew.Motion.Analysis;

if (args is not [string input, string folder])
{
    Console.Error.WriteLine("Give an input and a folder for the results.");
    return 2;
}

try
{
    Trial trial = Input.Read(input);
    TrialAnalysis analysis = TrialAnalysis.Of(trial);

    foreach (Omission omission in analysis.Summary.LeftOut)
    {
        Console.WriteLine($"No {omission.What}: {omission.Why}.");
    }

    if (analysis.Summary.Gait is { } gait)
    {
        Console.WriteLine($"{gait.Strides} strides");
    }

    if (analysis.Names.Contains("angles"))
    {
        foreach (var angle in analysis["angles"].Columns.Where(column => column.Name.Contains("flexion")))
        {
            // What is not known is NaN.
            Console.WriteLine($"{angle.Name} peaks at {angle.Values.Where(double.IsFinite).Max():F1} degrees");
        }

        BvhExport.Write(trial, analysis, new ExportTarget(Path.Combine(folder, "walk.bvh")));
    }

    ResultFolder.Write(folder, analysis);
    return 0;
}
catch (InputException refusal)
{
    Console.Error.WriteLine(refusal.Message);
    return 2;
}
