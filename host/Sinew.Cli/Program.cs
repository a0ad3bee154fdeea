using System.Text;
using Sinew.Cli;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var terminal = new Terminal(Console.Out, Console.Error, IsInteractive: !Console.IsErrorRedirected);
return SinewCommand.Run(args, terminal, CancellationToken.None);
