using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Sinew.Files.Text;
using Sinew.Motion.Body;

namespace Sinew.Files.Results;

/// <summary>Writes any record as one line of JSON, whose <c>kind</c> is the name of its type.</summary>
internal static class EventLine
{
    private static readonly JsonSerializerOptions Options = new(Json.Options)
    {
        WriteIndented = false,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    static EventLine()
    {
        Options.Converters.Insert(0, new KnownNumbers());
        Options.Converters.Add(new SegmentNames());
        Options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower));
    }

    public static string Of(object happening, double timeS)
    {
        JsonObject line = JsonSerializer.SerializeToNode(happening, happening.GetType(), Options)!.AsObject();
        if (line.Remove("kind", out JsonNode? own))
        {
            line["own_kind"] = own;
        }

        line.Remove("t");
        line.Insert(0, "kind", JsonNamingPolicy.SnakeCaseLower.ConvertName(happening.GetType().Name));
        line.Insert(1, "t", Math.Round(timeS, 3));
        return line.ToJsonString(Options);
    }

    private sealed class KnownNumbers : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (double.IsFinite(value))
            {
                writer.WriteNumberValue(Math.Round(value, 3) + 0.0);
            }
            else
            {
                writer.WriteNullValue();
            }
        }
    }

    private sealed class SegmentNames : JsonConverter<Segment>
    {
        public override Segment Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, Segment value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Name);

        public override void WriteAsPropertyName(Utf8JsonWriter writer, Segment value, JsonSerializerOptions options) =>
            writer.WritePropertyName(value.Name);
    }
}
