using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Sinew.Motion;

namespace Sinew.Files.Text;

/// <summary>One style for all of Sinew's JSON: snake_case names, and forgiving of what hand editing leaves.</summary>
internal static class Json
{
    internal static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        PropertyNameCaseInsensitive = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        NumberHandling = JsonNumberHandling.AllowReadingFromString,
        AllowDuplicateProperties = false,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new ShortNumbers() },
    };

    public static string ToText<T>(T value) => JsonSerializer.Serialize(value, Options) + "\n";

    /// <summary>Reads a hand-edited file, and turns what is wrong with it into one line that names it.</summary>
    /// <param name="expected">A sentence on what such a file holds.</param>
    /// <param name="parse">Throws <see cref="FormatException"/> for a value that cannot be.</param>
    internal static T ReadFile<T>(string path, string expected, Func<string, T> parse)
    {
        string text = TypedJson.Tidy(path, TextFile.Read(path, reader => reader.ReadToEnd()));
        try
        {
            return parse(text);
        }
        catch (JsonException failure)
        {
            throw new InputException($"{path}, line {failure.LineNumber + 1}: {CauseOf(failure)}. {expected}", failure);
        }
        catch (FormatException failure)
        {
            throw new InputException($"{path}: {failure.Message}", failure);
        }
    }

    // The serializer tells its reasons apart by their words alone.
    private static string CauseOf(JsonException failure)
    {
        string field = failure.Path is ['$', '.', .. var name] ? $" at {name}" : "";
        return failure.InnerException is JsonException
            ? $"broken JSON{field}; look for a missing comma, colon, bracket or quotation mark, or a unit"
            : failure.Message.Contains("could not be mapped", StringComparison.Ordinal) ? $"an unknown field{field}"
            : failure.Message.Contains("Duplicate", StringComparison.Ordinal) ? $"a repeated field{field}"
            : $"a value of the wrong kind{field}; a number has a decimal point, and no comma or unit";
    }

    /// <summary>
    /// Six decimals are finer than anything measured, and spare the reader the noise of binary fractions.
    /// </summary>
    private sealed class ShortNumbers : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            (reader.TokenType == JsonTokenType.String ? Unquoted(reader.GetString()) : reader.GetDouble()) is var value
            && double.IsFinite(value) ? value : throw new JsonException();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(Math.Round(value, 6));

        private static double Unquoted(string? text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                ? value
                : double.NaN;
    }
}
