using System.Text;
using Sinew.Cli;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var terminal = new Terminal(Console.Out, Console.Error, IsInteractive: !Console.IsErrorRedirected)
{
    ReadKey = Keyboard.TryRead,
};
return SinewCommand.Run(args, terminal, CancellationToken.None);
