using System.Diagnostics.CodeAnalysis;

namespace Sinew.Files.Kits;

internal static class EntryChecks
{
    /// <summary>The reader of the file catches the exception, and adds the file's name.</summary>
    public static void Require([DoesNotReturnIf(false)] bool condition, string problem)
    {
        if (!condition)
        {
            throw new FormatException(problem);
        }
    }
}
