namespace Sinew.FirmwareCheck.Cost;

/// <summary>
/// What instrumented firmware calls, from assemblies of its own, so it is public.
/// Each frame keeps in a local the account that it runs on.
/// </summary>
public static class Probe
{
    [field: ThreadStatic]
    internal static Meter? Meter { get; set; }

    public static int Enter(int method) => (int)Meter!.Enter(method);

    public static void Run(int block, int account) => Meter!.Run(block, (Account)account);
}
