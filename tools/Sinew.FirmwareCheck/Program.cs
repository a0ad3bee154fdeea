using System.CommandLine;
using System.ComponentModel;

namespace Sinew.FirmwareCheck;

internal static class Program
{
    private const int Success = 0, Failure = 1, BadUsage = 2;

    public static int Main(string[] args)
    {
        var program = new Argument<string>("self-test")
        {
            Description = "The self-test as compiled against CoreLibrary, beside the assemblies it needs.",
            DefaultValueFactory = _ => Firmware.SelfTestPath,
        };
        var methods = new Option<bool>("--methods") { Description = "Show the cost of each method." };
        var interpreter = new Option<bool>("--interpreter")
        {
            Description = $"Also run the self-test on the interpreter that {Interpreter.RuntimeVariable} names.",
        };
        var page = new Option<string>("--update") { Description = "Write the figures into this Markdown page." };
        var command = new RootCommand("Checks that the node code can run on nanoFramework, within its budget.")
        {
            program, methods, interpreter, page,
        };
        command.SetAction(given => Run(
            given.GetValue(program)!, given.GetValue(methods), given.GetValue(interpreter), given.GetValue(page)));

        ParseResult parsed = command.Parse(args);
        try
        {
            int exitCode = parsed.Invoke(new() { EnableDefaultExceptionHandler = false });
            return parsed.Errors.Count > 0 ? BadUsage : exitCode;
        }
        catch (Exception failure)
            when (failure is IOException or InvalidDataException or BadImageFormatException or Win32Exception)
        {
            Console.Error.WriteLine(failure.Message);
            return BadUsage;
        }
    }

    private static int Run(string programPath, bool showMethods, bool useInterpreter, string? pagePath)
    {
        Interpreter? interpreter = useInterpreter ? Interpreter.Find(Environment.GetEnvironmentVariable) : null;
        using var firmware = new Firmware(programPath);
        var inspection = Inspection.Of(firmware);
        SelfTestOutput? selfTest = interpreter is null ? null : SelfTestOutput.From(interpreter.Run(firmware));

        IEnumerable<string> tables = inspection.Nodes.Select(Report.Budgets)
            .Concat(showMethods ? inspection.Nodes.Select(Report.Methods) : []);
        string figures = string.Join(Environment.NewLine, selfTest is null ? tables : tables.Append(selfTest.Text));
        Console.WriteLine(figures);
        foreach (Finding finding in inspection.Findings)
        {
            Console.Error.WriteLine(finding);
        }

        if (pagePath is not null && inspection.Nodes.Count > 0)
        {
            File.WriteAllText(pagePath, FiguresPage.Update(File.ReadAllText(pagePath), figures));
        }

        return inspection.Findings.Count == 0 && selfTest?.Passed != false ? Success : Failure;
    }
}
