using System.Runtime.InteropServices;
using System.Text;

namespace Sinew.Cli.Recording;

/// <summary>
/// Where the live feed goes. On Unix all of <see cref="Console"/> shares one lock, even its raw streams, so a write
/// that waits for a stalled reader would hold up every message too, and the recorder's control with them.
/// </summary>
internal static class FeedOutput
{
    private const int StandardOutput = 1;
    private const int Interrupted = 4;

    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public static Action<string> To(TextWriter output) =>
        output == Console.Out && !OperatingSystem.IsWindows() ? WriteUnlocked : output.Write;

    // A FileStream would keep an offset of its own, and write over the messages where both go to one file.
    private static void WriteUnlocked(string text)
    {
        Span<byte> rest = Encoding.UTF8.GetBytes(text);
        while (!rest.IsEmpty)
        {
            int written = (int)Write(StandardOutput, ref rest[0], rest.Length);
            int error = Marshal.GetLastPInvokeError();
            if (written >= 0)
            {
                rest = rest[written..];
            }
            else if (error == Interrupted || error == WouldBlock)
            {
                Thread.Sleep(10);
            }
            else
            {
                throw new IOException(Marshal.GetPInvokeErrorMessage(error));
            }
        }
    }

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    private static extern nint Write(int descriptor, ref byte bytes, nint count);
}
