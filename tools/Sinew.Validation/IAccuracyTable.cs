namespace Sinew.Validation;

/// <summary>One subject's comparison with reference recordings. <c>Program</c> lists them all.</summary>
internal interface IAccuracyTable
{
    /// <summary>What <c>--table</c> calls it.</summary>
    string Name { get; }

    void Print(Request request, TextWriter output);
}
