using System.Globalization;
using System.Runtime.CompilerServices;

namespace Sinew.Testing;

internal static class Culture
{
    /// <summary>As in the sinew command, so that messages read the same on a computer in any language.</summary>
    [ModuleInitializer]
    public static void MakeInvariant() => CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
}
