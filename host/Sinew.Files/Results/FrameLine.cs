using System.Buffers;
using System.Text;
using System.Text.Json;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Results;

namespace Sinew.Files.Results;

/// <summary>
/// Writes a frame as one line of JSON, under the names of the result tables. What is unknown is left out.
/// </summary>
public sealed class FrameLine
{
    private readonly ArrayBufferWriter<byte> _bytes = new();
    private Side[] _sides = [];
    private ILookup<string, ColumnSource>? _columns;

    public string Of(BodyFrame frame)
    {
        if (_columns is null || !_sides.SequenceEqual(frame.Legs.Select(leg => leg.Side)))
        {
            _sides = [.. frame.Legs.Select(leg => leg.Side)];
            _columns = BodyTables.SourcesFor(frame).ToLookup(source => source.Table);
        }

        _bytes.ResetWrittenCount();
        using (var json = new Utf8JsonWriter(_bytes))
        {
            json.WriteStartObject();
            json.WriteNumber("t", Math.Round(frame.TimeS, 3));
            json.WriteNumber("flags", (int)frame.Flags);
            WriteOrientations(json, frame);
            foreach (string table in BodyTables.Names)
            {
                json.WriteStartObject(table);
                foreach (ColumnSource column in _columns[table].Where(column => double.IsFinite(column.Read(frame))))
                {
                    json.WriteNumber(column.Name, Math.Round(column.Read(frame), 3) + 0.0);
                }

                json.WriteEndObject();
            }

            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(_bytes.WrittenSpan);
    }

    private static void WriteOrientations(Utf8JsonWriter json, BodyFrame frame)
    {
        IEnumerable<(Segment Segment, Quat ToWorld)> segments = frame.Legs
            .SelectMany(leg => Legs.Of(leg.Side).Zip(leg.Joints, (segment, joint) => (segment, joint.LowerToWorld)))
            .Prepend((Segment.Pelvis, frame.PelvisToWorld));
        json.WriteStartObject("orientations");
        foreach ((Segment segment, (double w, double x, double y, double z)) in segments.Where(
            each => each.ToWorld.IsFinite))
        {
            json.WriteStartArray(segment.Name);
            Array.ForEach([w, x, y, z], part => json.WriteNumberValue(Math.Round(part, 5) + 0.0));
            json.WriteEndArray();
        }

        json.WriteEndObject();
    }
}
