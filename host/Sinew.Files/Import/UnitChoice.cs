using Sinew.Files.Text;
using Sinew.Motion;

namespace Sinew.Files.Import;

internal static class UnitChoice
{
    /// <summary>The size of the unit that a flag gives, or else the file. Null if neither gives one.</summary>
    public static double? Size(
        string path, string columns, string? inFile, string? inFlag, IReadOnlyDictionary<string, double> units,
        string flag, List<string> notes)
    {
        double? SizeOf(string? unit) =>
            unit is not null && units.TryGetValue(Units.Plain(unit), out double size) ? size : null;

        if (inFlag is null)
        {
            return inFile is null ? null : SizeOf(inFile) ?? throw new InputException(
                $"{path}: the unit \"{inFile}\" of {columns} is not known; convert them, or give {flag}.");
        }

        if (SizeOf(inFile) is { } own && own != SizeOf(inFlag))
        {
            notes.Add($"{path}: {columns} are in {inFile} by the file, but were read in {inFlag}, as {flag} says.");
        }

        return SizeOf(inFlag) ?? throw new InputException($"{flag} does not take \"{inFlag}\".");
    }
}
