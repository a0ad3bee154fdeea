using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;
using Sinew.Core.Settings;
using Sinew.Files.Disk;

namespace Sinew.Cli.Boards;

/// <summary>nanoFramework's flasher, at work on one serial port. Failures are thrown as IOException.</summary>
internal sealed class Nanoff(string program, string serialPort, CancellationToken stop)
{
    // A board that has just been flashed takes a few seconds to answer; so does each attempt.
    private const int AttemptsToReachBoard = 3;

    public string[] DetailsArguments => ["--nanodevice", "--devicedetails", "--serialport", serialPort];

    public string[] UpdateArguments(Board board, Runtime runtime) =>
        ["--update", "--target", board.Target, "--fwversion", runtime.Version, "--serialport", serialPort];

    // Without --nanodevice the image goes to a fixed address, which on an ESP32 is inside the runtime.
    public string[] DeployArguments(string imagePath) =>
        ["--nanodevice", "--deploy", "--image", Path.GetFullPath(imagePath), "--serialport", serialPort];

    public string CommandLine(string[] arguments) =>
        string.Join(' ', arguments.Prepend(program).Select(word => word.Contains(' ') ? $"\"{word}\"" : word));

    /// <summary>Passes on what nanoff prints, which may ask for a button to be held.</summary>
    public void RunAloud(string[] arguments, Action<string> show, string purpose)
    {
        (bool succeeded, string[] lines) = Run(arguments, show);
        if (!succeeded)
        {
            throw new IOException($"nanoff could not {purpose} on {serialPort}{Reason(lines)}. Check the cable, close "
                + "other programs that use the port, and try again.");
        }
    }

    public DeviceDetails ReadDetails()
    {
        for (int attempt = 1; ; attempt++)
        {
            (bool succeeded, string[] lines) = Run(DetailsArguments);
            if (succeeded && DeviceDetails.Parse(string.Join('\n', lines)) is { } details)
            {
                return details;
            }

            if (attempt == AttemptsToReachBoard)
            {
                throw new IOException($"No nanoFramework runtime answers on {serialPort}{Reason(lines)}. Check the "
                    + "port with \"nanoff --listports\" and press the board's reset button; a new board needs "
                    + "\"sinew node flash\".");
            }
        }
    }

    /// <summary>Puts a file on the board's flash, by way of a temporary one that only this user can read.</summary>
    public void SendSecretFile(string name, byte[] content)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("sinew-");
        try
        {
            string source = Path.Combine(folder.FullName, name), list = Path.Combine(folder.FullName, "files.json");
            WritePrivate(source, content);
            WritePrivate(list, JsonSerializer.SerializeToUtf8Bytes(new
            {
                SerialPort = serialPort,
                Files = new[] { new { DestinationFilePath = NodeSetupFile.Drive + name, SourceFilePath = source } },
            }));

            // nanoff exits with 0 even when the board refuses a file, so only its words tell.
            (bool succeeded, string[] lines) = Run(["--filedeployment", list]);
            if (!succeeded || !lines.Any(line => line.EndsWith($"{name}...OK", StringComparison.Ordinal)))
            {
                throw new IOException($"The board on {serialPort} did not take its settings{Reason(lines)}. Press its "
                    + "reset button and try again.");
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void WritePrivate(string path, byte[] content)
    {
        using FileStream file = OutputFile.CreateNew(path, isPrivate: true);
        file.Write(content);
    }

    private static string Reason(string[] lines) =>
        lines.LastOrDefault(line => line.StartsWith("Error", StringComparison.Ordinal)) is { } error
            ? $" (nanoff: {error})"
            : "";

    private (bool Succeeded, string[] Lines) Run(string[] arguments, Action<string>? show = null)
    {
        var lines = new ConcurrentQueue<string>();
        using Process process = Start(arguments);
        process.OutputDataReceived += Collect;
        process.ErrorDataReceived += Collect;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        process.StandardInput.Close();
        using (stop.Register(() => process.Kill(entireProcessTree: true)))
        {
            process.WaitForExit();
        }

        return stop.IsCancellationRequested
            ? throw new IOException("Interrupted before nanoff had finished; run the command again.")
            : (process.ExitCode == 0, [.. lines]);

        void Collect(object sender, DataReceivedEventArgs received)
        {
            if (received.Data?.TrimEnd() is { Length: > 0 } line)
            {
                lines.Enqueue(line);
                show?.Invoke(line);
            }
        }
    }

    private Process Start(string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Remove(WifiPassword.Variable);
        try
        {
            return Process.Start(start)!;
        }
        catch (Exception failure) when (failure is Win32Exception or InvalidOperationException)
        {
            throw new IOException(
                $"\"{program}\" cannot be run; install it with \"dotnet tool install -g nanoff\", or name it with "
                + "--nanoff.", failure);
        }
    }
}
