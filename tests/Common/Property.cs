using CsCheck;

namespace Sinew.Testing;

internal static class Property
{
    /// <summary>
    /// Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case, so the cases
    /// are drawn here from one seeded generator.
    /// </summary>
    public static void Holds<T>(this Gen<T> generator, Action<T> assert, int cases = 200)
    {
        var random = new PCG(1, 20260101UL);
        for (int i = 0; i < cases; i++)
        {
            T value = generator.Generate(random, null, out _);
            try
            {
                assert(value);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Case {i} failed: {Check.Print(value)}", failure);
            }
        }
    }
}
