using System.Runtime.InteropServices;

namespace Sinew.Cli;

internal static class Keyboard
{
    /// <summary>A key that has been pressed, without waiting for one.</summary>
    public static char? TryRead() =>
        !Console.IsInputRedirected && IsInForeground() && Console.KeyAvailable
            ? Console.ReadKey(intercept: true).KeyChar
            : null;

    // A background job that reads its terminal is stopped by the system, and the recording with it.
    private static bool IsInForeground() => OperatingSystem.IsWindows() || ForegroundGroup(0) == OwnGroup();

    [DllImport("libc", EntryPoint = "tcgetpgrp")]
    private static extern int ForegroundGroup(int descriptor);

    [DllImport("libc", EntryPoint = "getpgrp")]
    private static extern int OwnGroup();
}
