using Sinew.Files.Text;
using Sinew.Motion;
using Sinew.Motion.Signals;

namespace Sinew.Files.Tables;

/// <summary>A sensor table's <c>flags</c>, as <c>convert</c> writes them.</summary>
internal static class FlagsColumn
{
    private const SampleFlags OfSensors =
        SampleFlags.Clipped | SampleFlags.MagneticDisturbance | SampleFlags.Settling | SampleFlags.Gap;

    /// <summary>Null without the column, and for one of that name that holds something else.</summary>
    public static SampleFlags[]? Read(NumberTable table)
    {
        try
        {
            return table.Has("flags") && table["flags"] is var sums
                && sums.All(sum => double.IsInteger(sum) && sum is >= 0 and <= (int)OfSensors)
                    ? Array.ConvertAll(sums, sum => (SampleFlags)sum)
                    : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
