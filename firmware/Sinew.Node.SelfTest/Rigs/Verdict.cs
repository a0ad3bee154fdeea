namespace Sinew.Node.SelfTest.Rigs;

/// <summary>Keeps the first wrong answer, since later ones tend to follow from it.</summary>
internal sealed class Verdict
{
    public string? Failure;

    public void Expect(bool holds, string otherwise)
    {
        if (!holds && Failure == null)
        {
            Failure = otherwise;
        }
    }
}
