using System.Text;
using Sinew.Files.Kits;
using Sinew.Motion;
using Sinew.Motion.Body;

namespace Sinew.Files.Tests.Text;

public sealed class TypedJsonTests : IDisposable
{
    private const string Body = """
        {
          "wearer": "P-017", // 64,5 in the "clinic
          "mass_kg": 64.5,
          "stand_deg": { "knee_flexion_l": -0.5, "knee_flexion_r": null },
          "segments": { "shank_l": { "mass_kg": 3, "centre_m": [0, 0, -0.2] } }
        }
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("\n", "\r")]
    [InlineData("\n", "\r\n")]
    [InlineData(" ", "\u00A0")]
    [InlineData("\"mass_kg\"", "“Mass_KG”")]
    [InlineData("\"mass_kg\"", "\" mass_kg ”")]
    [InlineData("\"P-017\"", "„P-017“")]
    [InlineData("\"P-017\"", "'P-017'")]
    [InlineData("64.5", "\" 64.5\"")]
    [InlineData("64.5", "+064.50")]
    [InlineData("-0.5", "−.5")]
    [InlineData("null", "NULL")]
    [InlineData("[0, 0, -0.2]", "[0,0,-0.2]")]
    public void What_people_type_reads_as_the_clean_file(string clean, string typed)
    {
        WearerDetails wearer = BodyFile.Read(Write(Body.Replace(clean, typed)));

        Assert.Equal(("P-017", 64.5), (wearer.Id, wearer.MassKg));
        Assert.Equivalent(BodyFile.Read(Write(Body)), wearer, strict: true);
    }

    [Theory]
    [InlineData("64.5", "64,5", "line 3: 64,5 has a decimal comma; write 64.5")]
    [InlineData("64.5", "\"64,5\"", "line 3: a value of the wrong kind at mass_kg")]
    [InlineData("64.5", "\"NaN\"", "line 3: a value of the wrong kind at mass_kg")]
    [InlineData("64.5", "6.4.5", "line 3: broken JSON")]
    [InlineData("64.5,", "64.5", "line 4: broken JSON")]
    [InlineData("64.5", "64.5, \"MASS_KG\": 70", "line 3: a repeated field")]
    [InlineData("\"wearer", "\"name", "line 2: an unknown field at name")]
    [InlineData("[0, 0, -0.2]", "[0, 0,2]", "line 5: 0,2 has a decimal comma")]
    [InlineData("\"mass_kg\": 64", "\"mass_kg: 64", "line 3: a quotation mark is not closed")]
    [InlineData("] } }\n}", "", "line 5: it is cut short")]
    public void What_is_unclear_is_refused_with_its_line(string clean, string typed, string message)
    {
        string path = Write(Body.Replace(clean, typed).Replace('\n', '\r'));

        Assert.StartsWith($"{path}, {message}", Assert.Throws<InputException>(() => BodyFile.Read(path)).Message);
    }

    [Fact]
    public void An_id_in_a_code_page_is_not_guessed()
    {
        string path = Write("");
        File.WriteAllText(path, Body.Replace("P-017", "Zoë"), Encoding.Unicode);
        Assert.Equal("Zoë", BodyFile.Read(path).Id);

        File.WriteAllText(path, Body.Replace("P-017", "Zoë"), Encoding.Latin1);
        Assert.Contains("save it as UTF-8", Assert.Throws<InputException>(() => BodyFile.Read(path)).Message);
    }

    [Fact]
    public void Rows_of_a_matrix_are_no_decimal_commas() =>
        Assert.NotNull(KitFile
            .Read(KitWith("'calibration': {'mag': {'matrix': [1,0,0, 0,1,0, 0,0,1], 'bias': [0,0,0]}}"))
            .Nodes[0].Calibration);

    [Theory]
    [InlineData("192.168.1")]
    [InlineData("192.168.001.020")]
    public void An_address_that_would_be_read_as_another_is_refused(string address) => Assert.Contains(
        "IPv4", Assert.Throws<InputException>(() => KitFile.Read(KitWith($"'address': '{address}'"))).Message);

    private string KitWith(string field) => Write(
        $$"""{'version': '1', 'key': '{{new string('a', 64)}}', 'nodes': [{'id': '000000000001', {{field}} }]}""");

    private string Write(string text) => _folder.Write("typed.json", text);
}
