using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Sinew.FirmwareCheck.Cost;

/// <summary>Instructions that always run together. A call ends a block, so that a callee knows its caller.</summary>
internal sealed class Block(MethodDefinition method, Instruction[] instructions)
{
    public MethodDefinition Method { get; } = method;

    public Instruction[] Instructions { get; } = instructions;

    public int Cost { get; } = instructions.Sum(instruction => CostTable.Of(instruction, method.Body));

    public static IEnumerable<Block> Split(MethodDefinition method)
    {
        HashSet<Instruction> starts = Starts(method.Body);
        var pending = new List<Instruction>();
        foreach (Instruction instruction in method.Body.Instructions)
        {
            pending.Add(instruction);
            if (instruction.Next is null || starts.Contains(instruction.Next))
            {
                yield return new Block(method, [.. pending]);
                pending.Clear();
            }
        }
    }

    public static HashSet<Instruction> Starts(MethodBody body)
    {
        HashSet<Instruction> starts = [body.Instructions[0]];
        foreach (Instruction instruction in body.Instructions)
        {
            starts.UnionWith(instruction.Operand switch
            {
                Instruction target => [target],
                Instruction[] targets => targets,
                _ => [],
            });
            if (instruction is { Next: not null, OpCode.FlowControl: not (FlowControl.Next or FlowControl.Meta) })
            {
                starts.Add(instruction.Next);
            }
        }

        return starts;
    }
}
