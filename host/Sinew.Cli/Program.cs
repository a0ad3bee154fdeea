using System.Text;
using Sinew.Cli;

using WarmStart? warm = WarmStart.For(args);
if (OperatingSystem.IsWindows())
{
    // The code page belongs to the console window, which outlives this program.
    Encoding found = Console.OutputEncoding;
    AppDomain.CurrentDomain.ProcessExit += (_, _) => Console.OutputEncoding = found;
}

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var terminal = new Terminal(Console.Out, Console.Error, IsInteractive: !Console.IsErrorRedirected)
{
    ReadKey = Keyboard.TryRead,
};
return SinewCommand.Run(args, terminal, CancellationToken.None);

// Declared, since ASP.NET Core would otherwise make it public.
internal sealed partial class Program;
