using System.Text;
using Sinew.Motion;
using Spectre.Console;

namespace Sinew.Cli.Boards;

/// <summary>Gets the password by ways that leave no trace in a shell's history or a list of processes.</summary>
internal static class WifiPassword
{
    public const string Variable = "SINEW_WIFI_PASSWORD";

    // WPA's limits for a passphrase.
    private const int LeastBytes = 8;
    private const int MostBytes = 63;

    /// <summary>As UTF-8.</summary>
    public static byte[] Obtain(Terminal terminal)
    {
        string? password = Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } given ? given
            : Console.IsInputRedirected ? Console.In.ReadLine()
            : terminal.IsInteractive ? Ask(terminal)
            : null;
        if (string.IsNullOrEmpty(password))
        {
            throw new InputException(
                $"No Wi-Fi password was given; type it at the prompt, set {Variable} or pipe it in. For a network "
                + "without one, add --open.");
        }

        byte[] bytes = Encoding.UTF8.GetBytes(password);
        return bytes.Length is >= LeastBytes and <= MostBytes
            ? bytes
            : throw new InputException($"A Wi-Fi password has {LeastBytes} to {MostBytes} characters; check yours.");
    }

    private static string Ask(Terminal terminal)
    {
        IAnsiConsole console = terminal.ConsoleOn(terminal.Messages);

        // Keys can be read even where standard output goes to a file, which Spectre would take for a script.
        console.Profile.Capabilities.Interactive = true;
        return console.Prompt(new TextPrompt<string>("Wi-Fi password:").Secret(mask: null).AllowEmpty());
    }
}
