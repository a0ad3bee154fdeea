using System;
using System.Threading;
using nanoFramework.Runtime.Native;

namespace Sinew.Node.Esp32;

internal static class Program
{
    // Long enough to read the message, and for a flasher to get a word in.
    private const int PauseBeforeRestartMs = 5000;

    private static void Main()
    {
        try
        {
            var program = new NodeProgram(new Esp32Board());
            new Thread(() => KeepWifi(program)).Start();
            while (true)
            {
                program.RunOnce();
            }
        }
        catch (Exception failure)
        {
            // The program guards itself once it exists. Left alone, a board whose threads have ended just idles.
            Console.WriteLine("Sinew cannot start: " + failure);
            Thread.Sleep(PauseBeforeRestartMs);
            Power.RebootDevice();
        }
    }

    private static void KeepWifi(NodeProgram program)
    {
        while (true)
        {
            program.KeepWifi();
        }
    }
}
