using System.Text.Json;
using Sinew.Motion;
using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Dashboard.Replaying;

/// <summary>Reads frames, in the form of the live ones, out of an analysis.</summary>
/// <param name="LeadS">How far into this trial the replay begins.</param>
internal sealed record ReplayedBody(Trial Trial, TrialAnalysis Analysis, double LeadS = 0)
{
    // A row further from the instant than this lies across a gap.
    private const double FurthestRowS = 0.06;

    /// <summary>The trial's own time at the start of the replay.</summary>
    internal double ZeroS { get; } = Trial.Sensors.Min(sensor => sensor.StartS) + LeadS;

    internal BodyShape Shape => BodyShape.Of(
        Analysis.Poses?.ToWorld.Keys ?? [], Analysis.Poses?.Sizes,
        Trial.Insoles.Where(insole => insole.Layout is not null).Select(insole => (insole.Side, insole.Layout!)));

    internal void WriteFrame(Utf8JsonWriter json, double replayS)
    {
        double atS = ZeroS + replayS;
        json.WriteStartObject();
        json.WriteNumber("t", Math.Round(replayS, 3));
        WriteOrientations(json, atS);
        foreach (string name in BodyTables.Names)
        {
            json.WriteStartObject(name);
            if (Analysis.Tables.FirstOrDefault(each => each.Name == name) is { } table
                && RowAt(table.TimeS, atS) is { } row)
            {
                foreach (ResultColumn column in table.Columns.Where(column => double.IsFinite(column.Values[row])))
                {
                    json.WriteNumber(column.Name, Math.Round(column.Values[row], 3));
                }
            }

            json.WriteEndObject();
        }

        json.WriteStartObject("cells");
        foreach (InsoleTrack insole in Trial.Insoles)
        {
            WriteList(json, new Segment(BodyPart.Insole, insole.Side),
                insole.CellForcesN(atS)?.Select(forceN => Math.Round(forceN, 1)));
        }

        json.WriteEndObject();
        json.WriteEndObject();
    }

    private static int? RowAt(double[] timeS, double atS)
    {
        int nearest = Timing.NearestRow(timeS, atS);
        return Math.Abs(timeS[nearest] - atS) <= FurthestRowS ? nearest : null;
    }

    private static void WriteList(Utf8JsonWriter json, Segment segment, IEnumerable<double>? values)
    {
        if (values?.ToArray() is { } known && known.All(double.IsFinite))
        {
            json.WriteStartArray(segment.Name);
            Array.ForEach(known, json.WriteNumberValue);
            json.WriteEndArray();
        }
    }

    private void WriteOrientations(Utf8JsonWriter json, double atS)
    {
        json.WriteStartObject("orientations");
        if (Analysis.Poses is { } poses && RowAt(poses.TimeS, atS) is { } row)
        {
            foreach ((Segment segment, IReadOnlyList<Quat> toWorld) in poses.ToWorld)
            {
                (double w, double x, double y, double z) = toWorld[row];
                WriteList(json, segment, new[] { w, x, y, z }.Select(part => Math.Round(part, 4)));
            }
        }

        json.WriteEndObject();
    }
}
