using System.Diagnostics;

namespace Sinew.FirmwareCheck;

/// <summary>The user's own nanoFramework interpreter, and the metadata processor that makes its .pe files.</summary>
internal sealed record Interpreter(string RuntimePath, string ProcessorPath)
{
    public const string RuntimeVariable = "SINEW_NANOCLR";
    public const string ProcessorVariable = "SINEW_METADATA_PROCESSOR";
    public const string ProcessorName = "nanoFramework.Tools.MetadataProcessor";

    private static readonly string[] ProcessorExtensions = ["", ".exe", ".dll"];
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <param name="variable">Reads an environment variable.</param>
    /// <exception cref="FileNotFoundException">Either program is missing.</exception>
    public static Interpreter Find(Func<string, string?> variable)
    {
        string runtime = Named(RuntimeVariable, variable)
            ?? throw new FileNotFoundException($"Set {RuntimeVariable} to the path of a nanoFramework interpreter.");
        string[] path = variable("PATH")?.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries) ?? [];
        IEnumerable<string> candidates =
            from folder in path.Prepend(Path.GetDirectoryName(runtime)!)
            from extension in ProcessorExtensions
            select Path.Combine(folder, ProcessorName + extension);
        string processor = Named(ProcessorVariable, variable)
            ?? candidates.FirstOrDefault(File.Exists)
            ?? throw new FileNotFoundException(
                $"{ProcessorName} is neither beside the interpreter nor on PATH. Set {ProcessorVariable} to its path.");
        return new Interpreter(runtime, processor);
    }

    /// <summary>Gives all that the interpreter printed, the program's lines among its own.</summary>
    /// <exception cref="IOException">The metadata processor or the interpreter failed.</exception>
    public string Run(Firmware firmware)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("sinew-pe-");
        try
        {
            IEnumerable<string> images = firmware.Modules.Select(module => Convert(firmware, module.Name, scratch));
            return Execute(RuntimePath, [Path.Combine(firmware.Folder, Firmware.CoreLibrary + ".pe"), .. images]);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static string? Named(string name, Func<string, string?> variable) =>
        variable(name) is not { Length: > 0 } path ? null
        : File.Exists(path) ? Path.GetFullPath(path)
        : throw new FileNotFoundException($"{name} names {path}, which is not a file.");

    private static string Execute(string program, string[] arguments)
    {
        ProcessStartInfo start = program.EndsWith(".dll", StringComparison.OrdinalIgnoreCase)
            ? new("dotnet", [program, .. arguments])
            : new(program, arguments);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            throw new IOException($"{program} did not finish in {Patience.TotalMinutes} minutes.");
        }

        string printed = output.Result + errors.Result;
        return process.ExitCode == 0
            ? printed
            : throw new IOException($"{program} exited with code {process.ExitCode}:\n{printed}");
    }

    private string Convert(Firmware firmware, string fileName, DirectoryInfo scratch)
    {
        string image = Path.Combine(scratch.FullName, Path.ChangeExtension(fileName, ".pe"));
        IEnumerable<string> hints = firmware.Modules.Select(module => module.Assembly.Name.Name)
            .Append(Firmware.CoreLibrary)
            .SelectMany(name => new[] { "-loadhints", name, Path.Combine(firmware.Folder, name + ".dll") });
        string printed = Execute(
            ProcessorPath, [.. hints, "-parse", Path.Combine(firmware.Folder, fileName), "-compile", image, "false"]);

        // It reports some failures without an exit code.
        return File.Exists(image) ? image : throw new IOException($"{ProcessorPath} made no {image}:\n{printed}");
    }
}
