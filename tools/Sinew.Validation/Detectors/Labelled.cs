using Sinew.Files.Text;

namespace Sinew.Validation.Detectors;

/// <summary>A stretch of a recording, as its source labels it.</summary>
internal sealed record Labelled(string Name, double StartS, double EndS)
{
    public static Labelled[] In(string trialFolder)
    {
        NumberTable table = NumberTable.Read(Path.Combine(trialFolder, "reference", "events.csv"), "start", ["label"]);
        return
            [.. table.Text("label").Select((name, row) => new Labelled(name, table["start"][row], table["end"][row]))];
    }

    public bool Holds(double atS) => Holds(atS, marginS: 0);

    public bool Holds(double atS, double marginS) => atS >= StartS - marginS && atS < EndS + marginS;
}
