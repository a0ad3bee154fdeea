using System.Buffers;
using System.Text;
using System.Text.Json;
using Sinew.Motion.Body;
using Sinew.Motion.Results;

namespace Sinew.Files.Results;

/// <summary>
/// Writes a frame as one line of JSON, under the names of the result tables. What is unknown is left out.
/// </summary>
internal sealed class FrameLine
{
    private readonly ArrayBufferWriter<byte> _bytes = new();
    private Segment[] _layout = [];
    private ILookup<string, ColumnSource>? _columns;

    public string Of(BodyFrame frame)
    {
        Segment[] layout =
        [
            .. frame.Segments.Select(each => each.Segment),
            .. frame.Grounds.Select(ground => new Segment(BodyPart.Insole, ground.Side)),
        ];
        if (_columns is null || !_layout.SequenceEqual(layout))
        {
            _layout = layout;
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
        json.WriteStartObject("orientations");
        foreach (SegmentFrame each in frame.Segments.Where(each => each.ToWorld.IsFinite))
        {
            (double w, double x, double y, double z) = each.ToWorld;
            json.WriteStartArray(each.Segment.Name);
            Array.ForEach([w, x, y, z], part => json.WriteNumberValue(Math.Round(part, 5) + 0.0));
            json.WriteEndArray();
        }

        json.WriteEndObject();
    }
}
