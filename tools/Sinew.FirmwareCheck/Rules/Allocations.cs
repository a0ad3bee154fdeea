using Mono.Cecil;
using Mono.Cecil.Cil;
using Sinew.FirmwareCheck.Cost;

namespace Sinew.FirmwareCheck.Rules;

/// <summary>Finds what takes heap on the sample path, and so brings on garbage collections.</summary>
internal static class Allocations
{
    /// <summary>
    /// Node code is judged by what ran, since setting up and answering commands may allocate. Calibration and filter
    /// are judged on every branch, since no input reaches all of a filter's rare cases.
    /// </summary>
    public static IEnumerable<Finding> Check(Profile profile)
    {
        IEnumerable<Finding> executed = profile.Executed
            .SelectMany(block => Check(block.Method, block.Instructions));
        IEnumerable<Finding> reachable = profile.FusionMethods
            .WithCallees(follows: instruction => !LeadsToThrow(instruction))
            .SelectMany(method => Check(method, method.Body.Instructions.Where(each => !LeadsToThrow(each))));
        return executed.Concat(reachable).Distinct();
    }

    /// <summary>Enums, <c>DateTime</c> and <c>TimeSpan</c> are plain numbers; other structs are on the heap.</summary>
    private static bool IsStruct(TypeReference? type) =>
        type is { IsValueType: true, IsPrimitive: false, FullName: not ("System.DateTime" or "System.TimeSpan") }
        && !type.Resolve().IsEnum;

    private static IEnumerable<Finding> Check(MethodDefinition method, IEnumerable<Instruction> instructions) =>
        method.Body.Variables
            .Select(variable => variable.VariableType).Where(IsStruct)
            .Select(type => $"allocates a local of struct {type.Name}")
            .Concat(instructions.Select(instruction => ProblemWith(instruction, method.Body)).OfType<string>())
            .Select(problem => new Finding(method.ShortName(), "on the sample path, " + problem));

    private static string? ProblemWith(Instruction instruction, MethodBody body) => instruction.OpCode.Code switch
    {
        Code.Newobj => $"allocates a new {instruction.Callee()!.DeclaringType.Name}",
        Code.Newarr => $"allocates an array of {((TypeReference)instruction.Operand).Name}",
        Code.Box => $"allocates a box for {((TypeReference)instruction.Operand).Name}",
        Code.Ldstr => "allocates a string, as each use of a literal does",
        _ when instruction.LoadedType(body) is { } type && IsStruct(type) => $"allocates a copy of struct {type.Name}",
        _ when instruction.Callee() is { } callee && callee.IsInCoreLibrary() && !CostTable.Knows(callee) =>
            $"calls {callee.ShortName()}, which is not among the calls known to allocate nothing",
        _ => null,
    };

    private static bool LeadsToThrow(Instruction instruction)
    {
        while (instruction.OpCode.FlowControl is FlowControl.Next or FlowControl.Call or FlowControl.Meta)
        {
            instruction = instruction.Next;
        }

        return instruction.OpCode.FlowControl == FlowControl.Throw;
    }
}
