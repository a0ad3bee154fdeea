using System.Text;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;

namespace Sinew.Files.Tests;

public sealed class BodyFileTests : IDisposable
{
    private const string Whole = """
        {
          "Wearer": " P-017 ", "mass_kg": 64.5, "height_m": 1.68,   // barefoot
          "tape_m": { "Knee_Height": 0.47, "arm_span": null, },
          "stand_deg": { "knee_flexion": 4, "knee_flexion_l": 12, "knee_adduction_r": -3 },
        }
        """;

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_file_is_read_as_people_write_it_and_flags_win()
    {
        WearerDetails wearer = Read(Whole, new WearerDetails(MassKg: 70));

        Assert.Equal(("P-017", 70.0, 1.68), (wearer.Id, wearer.MassKg, wearer.HeightM));
        Assert.Equal((0.47, null), (wearer.Tape![TapeLength.KneeHeight], wearer.Tape[TapeLength.ArmSpan]));
        Assert.Equal(new Vec3(12, 0, 0), wearer.Stand!.AnglesDeg(new(BodyPart.Shank, Side.Left)));
        Assert.Equal(new Vec3(4, -3, 0), wearer.Stand.AnglesDeg(new(BodyPart.Shank, Side.Right)));
    }

    [Fact]
    public void Everything_is_optional() => Assert.Equal(new WearerDetails(), Read("{}"));

    [Theory]
    [InlineData("1.68", "168", "height_m is 168, which looks like centimetres; write it in metres, as 1.68.")]
    [InlineData("0.47", "47", "knee_height is 47, which looks like centimetres")]
    [InlineData("0.47", "-0.47", "knee_height is -0.47, but must be in metres")]
    [InlineData("0.47", "0.74", "knee_height is 0.74 m, but about 0.48 m is usual")]
    [InlineData("0.47", "0.6, \"hip_height\": 0.7", "too short a thigh")]
    [InlineData("null", "1.2", "too short an upper arm")]
    [InlineData("64.5", "64500", "must be in kilograms")]
    [InlineData("64.5", "\"64.5 kg\"", "line 2: a value of the wrong kind at mass_kg")]
    [InlineData("mass_kg", "weight", "at weight")]
    [InlineData("arm_span\": null", "leg\": 0.9", "tape_m has no \"leg\"; it takes shoulder_height, ")]
    [InlineData("arm_span\": null", "knee_height\": 0.5", "knee_height is given twice")]
    [InlineData("knee_flexion_l", "knee_l", "stand_deg has no \"knee_l\"")]
    [InlineData("12", "168", "within 90 degrees")]
    [InlineData("\"mass_kg\"", "\"version\": 2, \"mass_lb\"", "body format 2")]
    [InlineData("P-017", "Zo\uFFFD", "save it as UTF-8")]
    [InlineData(Whole, "null", "holds no details")]
    [InlineData(Whole, "", "it is empty")]
    public void A_mistake_is_named(string right, string wrong, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(Whole.Replace(right, wrong))).Message);

    private WearerDetails Read(string text, WearerDetails? overrides = null)
    {
        File.WriteAllText(_scratch["body.json"], text, Encoding.Unicode);
        return BodyFile.Read(_scratch["body.json"], overrides);
    }
}
